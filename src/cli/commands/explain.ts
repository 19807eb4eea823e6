import fs from "node:fs";
import { UnreadableInput, shownPath } from "../../base";
import { Binder } from "../../binding";
import { type ExplainedCall, type ExplainedParameter, explainCalls } from "../explanation/calls";
import { selectFiles } from "../explanation/selection";
import { EXIT, type Report, count, placeText } from "../report";
import type { Style } from "../style";
import { existingPath } from "../typed-paths";

interface Target {
  file?: string;
  line?: number;
}

const REMEDY = "Give a source file, as in src/main.ts or src/main.ts:12";

export function explain(typed: string | undefined, projectPath: string | undefined): Report {
  const target = typed === undefined ? {} : parseTarget(typed);
  const { selections, notices } = selectFiles(target.file, projectPath);
  const calls = selections.flatMap(({ project, files }) => {
    const binder = new Binder(project.asBuilt(), project.settings().options);
    return explainCalls(binder, files, shownPath(project.configPath), target.line);
  });
  return {
    status: EXIT.clean,
    data: { notices, calls },
    lines: (style) => [
      ...calls.flatMap((call) => callLines(call, style)),
      ...(selections.length > 0 ? [style.plain(summary(calls, target))] : []),
      ...notices.map(({ message }) => style.warning(`Note: ${message}`)),
    ],
  };
}

/** A column may follow the line, so that a place can be pasted from a report (`a.ts:3:9`) or from tsc (`a.ts(3,9)`). */
function parseTarget(typed: string): Target {
  const match = fs.existsSync(typed) ? null : /^(.+?)(?::(\d+)(?::\d+)?|\((\d+),\d+\)):?$/s.exec(typed);
  const file = existingPath(match?.[1] ?? typed, REMEDY);
  if (!fs.statSync(file).isFile()) throw new UnreadableInput(typed, "It is not a file", `${REMEDY}, or use -p`);
  const line = match ? Number(match[2] ?? match[3]) : undefined;
  if (line === 0) throw new UnreadableInput(typed, "There is no line 0", "Count lines from 1");
  return { file, line };
}

function callLines(call: ExplainedCall, style: Style): string[] {
  return [
    `${style.place(placeText(call))}  ${style.heading(call.text)}`,
    ...(call.left ? [`  ${call.macro ? "gets no defaults" : "left alone"}: ${style.plain(call.left.message)}`] : []),
    ...call.parameters.map((parameter, index) => `  ${parameterText(call, parameter, index, style)}`),
    "",
  ];
}

function parameterText(
  { added, macro }: ExplainedCall,
  parameter: ExplainedParameter,
  index: number,
  style: Style,
): string {
  const name = style.plain(parameter.name);
  if ("left" in parameter) {
    const isFilled = macro ? parameter.position < macro.length : index < added.length;
    const fate = macro?.name === "parametersOf" ? "lists no default" : isFilled ? "gets void 0" : "is left out";
    return `${name} ${fate}: ${style.plain(parameter.left.message)}`;
  }
  const source = parameter.source === "initializer" ? "the initializer" : `the ${parameter.source} tag`;
  const origins = parameter.from.map((origin) => `${origin.declaration} (${placeText(origin)})`).join(" and ");
  return `${name} ${macro?.hasFiller ? "gets the filler in place of" : "="} ${style.good(parameter.value)}, from ${source} in ${style.plain(origins)}`;
}

function summary(calls: readonly ExplainedCall[], { file, line }: Target): string {
  if (calls.length === 0) {
    const where =
      file === undefined ? "in the project" : line === undefined ? `in ${file}` : `on line ${line} of ${file}`;
    return `No call ${where} omits an argument.`;
  }
  const bound = calls.filter(({ parameters }) => parameters.some((parameter) => "value" in parameter)).length;
  return `${count(calls.length, "call")} with omitted arguments: ${bound} bound, ${calls.length - bound} left alone.`;
}
