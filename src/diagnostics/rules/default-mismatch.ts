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
  const { at, how, parameter, receiver, supplier, value } = mismatch;
  const through = excerpt(supplier.callee);
  const relation = {
    override: "",
    implementation: "",
    "look-alike": " can stand in here and",
    assignment: " is assigned here and",
  }[how];
  const subject = excerpt(receiver.callee).replace(/^an anonymous/, "An anonymous");
  const related = [{ at: supplier.at, message: `${through} defaults '${parameter}' to ${show(value)} here.` }];
  if (receiver.at.file !== at.file || receiver.at.start !== at.start) {
    related.push({ at: receiver.at, message: `${subject} is declared here.` });
  }
  const cause = `${subject}${relation} ${ownChoice(mismatch)}, but a call through ${through} passes ${show(value)}.`;
  return { at, related, message: `${cause} Use one default, or mark the parameter of ${through} @lateBound.` };
}

function ownChoice({ choice, parameter }: Mismatch): string {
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
