import type { Mismatch } from "../../stand-ins";
import type { Finding, Rule } from "../diagnostic";
import { excerpt, show } from "../wording";

/** A function that may be given another value than it would choose. */
export const defaultMismatch: Rule = (binder, file) => binder.mismatchesIn(file.fileName).map(describe);

/** The same, for a file that is being edited. */
export function quickDefaultMismatch(pause: () => void): Rule {
  return (binder, file) => binder.quickMismatchesIn(file, pause).map(describe);
}

function describe(mismatch: Mismatch): Finding {
  const { at, how, parameter, receiver, supplier, passes } = mismatch;
  const value = "tag" in passes ? `@${passes.tag}` : show(passes.value);
  const through = excerpt(supplier.callee);
  const relation = {
    override: "",
    implementation: "",
    "look-alike": " can stand in here and",
    assignment: " is assigned here and",
  }[how];
  const subject = excerpt(receiver.callee).replace(/^an anonymous/, "An anonymous");
  const related = [{ at: supplier.at, message: `${through} defaults '${parameter}' to ${value} here.` }];
  if (receiver.at.file !== at.file || receiver.at.start !== at.start) {
    related.push({ at: receiver.at, message: `${subject} is declared here.` });
  }
  const cause = `${subject}${relation} ${ownChoice(mismatch)}, but a call through ${through} passes ${value}.`;
  return { at, related, message: `${cause} ${remedyFor(mismatch, through)}` };
}

/** `@lateBound` needs an initializer, and cannot stand beside another tag. */
function remedyFor({ passes, supplied }: Mismatch, through: string): string {
  if ("tag" in passes)
    return "Give its parameter the same tag or name if it means the same, or wrap it in an arrow that leaves that argument out.";
  return {
    initializer: `Use one default, or mark the parameter of ${through} @lateBound.`,
    "initializer-and-tag": `Use one default, or write @lateBound in place of the @default of ${through}.`,
    tag: `Use one default, or remove the @default of ${through} and give each implementation an initializer.`,
    library: "Use the same default.",
  }[supplied];
}

function ownChoice({ choice, parameter, passes }: Mismatch): string {
  if ("tag" in passes) return `has a parameter with another meaning in the place of '${parameter}'`;
  switch (choice.kind) {
    case "constant":
      return `defaults '${parameter}' to ${show(choice.value)}`;
    case "computed":
      return `computes its own default for '${parameter}'`;
    case "counts-arguments":
      return `reads 'arguments', so it can tell when '${parameter}' is omitted`;
    case "unknown":
      return `may have its own default for '${parameter}'`;
    default:
      return `has no default for '${parameter}'`;
  }
}
