import type ts from "typescript";
import { memoize } from "../../base";
import { spanOf, walk } from "../../compiler";
import type { SignatureDefaults } from "../../defaults";
import type { ProgramFacts } from "../../program";
import type { ConversionSite, LostTag, Mismatch } from "../../stand-ins";
import type { Callees } from "../callee";
import type { OmittedParameters } from "../omitted";
import type { CallBinding } from "../results";
import { Expander } from "./expander";
import type { Fault } from "./matching";
import { MacroRecognition, type MacroUse } from "./recognition";
import type { MacroImport, MacroProblem } from "./results";
import type { PositionalCall } from "./revised-text";
import { Verdicts } from "./verdicts";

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
  private readonly verdicts: Verdicts;

  constructor(facts: ProgramFacts, defaults: SignatureDefaults, callees: Callees, omitted: OmittedParameters) {
    this.recognition = new MacroRecognition(facts);
    this.expander = new Expander(facts, callees, omitted);
    this.verdicts = new Verdicts(facts, defaults, this.inDoubt);
  }

  declares(signature: ts.Node): boolean {
    return this.recognition.declarations().has(signature);
  }

  usesIn(file: ts.SourceFile): readonly MacroUse[] {
    return this.recognition.usesIn(file);
  }

  conversionsIn(file: ts.SourceFile): ConversionSite[] {
    return this.usesIn(file).flatMap(({ macro, call }) =>
      macro === "named" && call && !isUnfinished(call) ? this.expander.conversions(call) : [],
    );
  }

  /** `isQuick` does without TypeScript's check of the positional calls, and so may be wrong about the problems. */
  bindFile(file: ts.SourceFile, isExcluded: boolean, isQuick: boolean): FileMacros {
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
      const verdict = call && !isQuick ? this.verdicts.on(call) : undefined;
      if (!isExcluded) losses.push(...(verdict?.losses ?? []));
      const result: CallBinding | Fault[] = call
        ? this.expander.expand(
            macro,
            call,
            { mismatches, reads: new Set(), losses: macro === "named" ? losses : [] },
            isExcluded,
            verdict,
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

  private readonly inDoubt = memoize((file: ts.SourceFile): PositionalCall[] =>
    this.recognition
      .usesIn(file)
      .flatMap(
        ({ macro, call }) => (macro === "named" && call && !isUnfinished(call) && this.expander.inDoubt(call)) || [],
      )
      .sort((a, b) => a.call.pos - b.call.pos || b.call.end - a.call.end),
  );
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
