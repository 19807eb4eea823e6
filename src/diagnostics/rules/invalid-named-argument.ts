import type { MacroProblem } from "../../binding";
import type { Rule } from "../diagnostic";
import { excerpt } from "../wording";

/** A macro call that cannot be compiled. */
export const invalidNamedArgument: Rule = (binder, file) =>
  binder.bindFile(file).macroProblems.map((problem) => ({ at: problem.at, message: describe(problem) }));

function describe(problem: MacroProblem): string {
  const { macro } = problem;
  const callee = `'${excerpt(problem.callee)}'`;
  const name = "name" in problem ? `'${excerpt(problem.name)}'` : "";
  switch (problem.kind) {
    case "unknown-name":
      return `${callee} has no parameter ${name}. ${problem.suggestion === undefined ? "Remove it." : `Did you mean '${problem.suggestion}'?`}`;
    case "repeated":
      return `${name} is given twice in this call to ${callee}. Give it once, by position or by name.`;
    case "missing":
      return `${callee} requires ${name}. Give it a value.`;
    case "ill-typed":
      return `${name} of ${callee} takes '${excerpt(problem.expected)}', but is given '${excerpt(problem.actual)}'. Change the value.`;
    case "rejected":
      return `TypeScript rejects this in the positional call to ${callee}: ${problem.reason.replace(/\.$/, "")}${problem.reason.endsWith("?") ? "" : "."} Mend it as you would there.`;
    case "rest":
      return `${name} is the rest parameter of ${callee}, which cannot be named. Give its values by position.`;
    case "too-many":
      return `${callee} takes fewer arguments than this. Remove the extra ones.`;
    case "too-few":
      return `${callee} requires more arguments for its rest parameter. Give them by position.`;
    case "unknown-spread":
      return `The length of this spread is unknown, so the names after it have no position. Spread a tuple, or write the arguments out.`;
    case "needs-names":
      return `${macro} needs its names as an object literal that is written in the call. Write them as { name: value }.`;
    case "bad-property":
      return `${macro} reads its names at compile time, and cannot take a spread, a computed key, a method or an accessor. Write name: value.`;
    case "needs-callee":
      return `${macro} needs the function first. Write it as the first argument${macro === "parametersOf" ? ", or its type as the type argument" : ""}.`;
    case "extra-argument":
      return `${macro} does not take this argument. Remove it.`;
    case "not-callable":
      return `${callee} has no signature with parameter names. Give it a function type other than 'any' or 'Function'.`;
    case "maybe-absent":
      return `${callee} may be undefined. Check it first, or assert it with '!'.`;
    case "module-as-value":
      return `${callee} holds macros, which are compiled away, so it cannot be used as a value. Call a macro on it, or import that macro by name.`;
    case "union":
      return `${callee} is a union whose members have different parameters. Narrow it to one of them.`;
    case "overloaded":
      return `${callee} has overloads, and ${macro} describes one signature. Give that one's type as the type argument.`;
    case "unproven":
      return `${callee} has a function's type, but need not be that function. Name the function itself, or use ${macro}<typeof f>().`;
    case "not-called":
      return `${macro} is compiled away, and cannot be used as a value. Call it directly.`;
  }
}
