import type ts from "typescript";
import { shownPath } from "../../base";
import type { Binder, CallBinding, MacroName, OmittedParameter } from "../../binding";
import type { Compiler, Span } from "../../compiler";
import { literalText } from "../../constants";
import { excerpt } from "../../diagnostics";
import { placeText } from "../report";
import { CALL_REASONS, describeReason } from "./reasons";

/** A place in the compiler's own `lib.*.d.ts` has no line or column. */
interface Place {
  file: string;
  line?: number;
  column?: number;
}

interface Left {
  reason: string;
  message: string;
}

export type ExplainedParameter = { name: string; position: number } & (
  { value: string; source: string; from: (Place & { declaration: string })[] } | { left: Left }
);

/** One entry of `calls` in `explain --json`. */
export interface ExplainedCall extends Place {
  project: string;
  text: string;
  callee: string;
  added: string[];
  parameters: ExplainedParameter[];
  left?: Left;
  /** For a macro's call. `length` is that of the list that it compiles to. */
  macro?: { name: MacroName; length: number; hasFiller: boolean };
}

export function explainCalls(
  binder: Binder,
  files: readonly ts.SourceFile[],
  project: string,
  line: number | undefined,
): ExplainedCall[] {
  const placeOf = createPlaces(binder.compiler);
  return files.flatMap((file) => {
    const all = binder.explainFile(file).filter(({ omitted, left }) => left ?? omitted.length > 0);
    return (line === undefined ? all : callsOnLine(all, file, line)).map((call) => {
      const { site, callee, omitted, left, expansion } = call;
      return {
        project,
        ...placeOf(site),
        text: excerpt(file.text.slice(site.start, site.end).replace(/\s*[\r\n]\s*/g, " ")),
        callee,
        added: suppliedBy(call).map((value) => (value === undefined ? "void 0" : literalText(value))),
        parameters: omitted.map((parameter) => explainParameter(parameter, placeOf)),
        left: left && { reason: left, message: CALL_REASONS[left] },
        macro: expansion && {
          name: expansion.macro,
          length: expansion.firstPosition + expansion.slots.length,
          hasFiller: expansion.hasFiller,
        },
      };
    });
  });
}

/** The values that the plugin writes for a call. */
function suppliedBy({ added, omitted, expansion }: CallBinding): CallBinding["added"] {
  if (!expansion) return added;
  return expansion.macro === "parametersOf"
    ? omitted.flatMap(({ outcome }) => (outcome.kind === "left" ? [] : [outcome.value]))
    : expansion.slots.flatMap((slot) => ("value" in slot ? [slot.value] : []));
}

/** The calls that start or end on a line, or else the innermost one around it. */
function callsOnLine(calls: readonly CallBinding[], file: ts.SourceFile, line: number): CallBinding[] {
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;
  const around = calls.filter(({ site }) => lineOf(site.start) <= line && line <= lineOf(site.end));
  const touching = around.filter(({ site }) => lineOf(site.start) === line || lineOf(site.end) === line);
  return touching.length > 0 ? touching : around.slice(-1);
}

function explainParameter(
  { name, position, outcome }: OmittedParameter,
  placeOf: (span: Span) => Place,
): ExplainedParameter {
  if (outcome.kind === "left") {
    const message = describeReason(outcome.reason, name, (span) => placeText(placeOf(span)));
    return { name, position, left: { reason: outcome.reason.kind, message } };
  }
  const source = outcome.kind === "caller" ? `@${outcome.tag}` : outcome.source === "tag" ? "@default" : "initializer";
  const from = outcome.origins.map(({ callee, at }) => ({ declaration: callee, ...placeOf(at) }));
  return { name, position, value: literalText(outcome.value), source, from };
}

function createPlaces(compiler: Compiler): (span: Span) => Place {
  const files = new Map(compiler.files(/^/).map((file) => [file.fileName, file]));
  return (span) => {
    const file = shownPath(span.file);
    const position = files.get(span.file)?.getLineAndCharacterOfPosition(span.start);
    return position ? { file, line: position.line + 1, column: position.character + 1 } : { file };
  };
}
