import type ts from "typescript";
import { spanOf, walk } from "../../compiler";
import type { ProgramFacts } from "../../program";
import type { LostTag, Mismatch } from "../../stand-ins";
import type { Callees } from "../callee";
import type { OmittedParameters } from "../omitted";
import type { CallBinding } from "../results";
import { Expander } from "./expander";
import type { Fault } from "./matching";
import { MacroRecognition, type MacroUse } from "./recognition";
import type { MacroImport, MacroProblem } from "./results";

export type * from "./results";

export interface FileMacros {
  /** The macro calls that compile, each with its `expansion`. */
  calls: CallBinding[];
  imports: MacroImport[];
  problems: MacroProblem[];
  mismatches: Mismatch[];
  losses: LostTag[];
}

/** Binds `named`, `argumentsOf`, `parametersOf` and `assertCompiled`. */
export class Macros {
  private readonly recognition: MacroRecognition;
  private readonly expander: Expander;

  constructor(facts: ProgramFacts, callees: Callees, omitted: OmittedParameters) {
    this.recognition = new MacroRecognition(facts);
    this.expander = new Expander(facts, callees, omitted);
  }

  declares(signature: ts.Node): boolean {
    return this.recognition.declarations().has(signature);
  }

  usesIn(file: ts.SourceFile): MacroUse[] {
    return this.recognition.usesIn(file);
  }

  bindFile(file: ts.SourceFile, isExcluded: boolean): FileMacros {
    const calls: CallBinding[] = [];
    const problems: MacroProblem[] = [];
    const mismatches = new Set<Mismatch>();
    const losses: LostTag[] = [];
    const uses = this.recognition.usesIn(file);
    for (const name of this.recognition.moduleValuesIn(file, uses))
      problems.push({ kind: "module-as-value", macro: "named", callee: name.text, at: spanOf(name) });
    // The compiler reports a call that is still being typed.
    const complete = uses.filter(({ call }) => !call || !isUnfinished(call));
    for (const { macro, reference, call } of complete) {
      const result: CallBinding | Fault[] = call
        ? this.expander.expand(
            macro,
            call,
            { mismatches, reads: new Set(), losses: macro === "named" ? losses : [] },
            isExcluded,
          )
        : [{ kind: "not-called", node: reference }];
      const callee = (call?.arguments[0] ?? call?.typeArguments?.[0] ?? reference).getText();
      if (Array.isArray(result))
        problems.push(...result.map(({ node, ...fault }) => ({ ...fault, macro, callee, at: spanOf(node) })));
      else calls.push(result);
    }
    // A macro that did not compile keeps its import, and so throws an error that says so.
    const imports = problems.length > 0 || complete.length < uses.length ? [] : this.recognition.importsIn(file);
    return { calls, imports, problems, mismatches: [...mismatches], losses };
  }
}

/** Whether a call lacks its closing parenthesis, or the parser has put an empty name where an argument lacks a part. */
function isUnfinished(call: ts.CallExpression): boolean {
  let unfinished = call.arguments.end === call.end;
  walk(call, (node) => {
    unfinished ||= node.pos === node.end && (node as ts.Identifier).text === "";
    return !unfinished;
  });
  return unfinished;
}
