import { spanOf } from "../../compiler";
import { excerpt } from "../../diagnostics";
import { lettersOf } from "../places";
import { type Fix, type Fixer, isSameSpan } from "./edits";

/** For a key that names no parameter, or one that has a value already. */
export const fixNamedArgument: Fixer = (binder, file, at) => {
  const list = binder.nameListsIn(file).find(({ keys }) => keys.some(({ key }) => isSameSpan(spanOf(key), at)));
  const wrong = list?.keys.find(({ key }) => isSameSpan(spanOf(key), at));
  const problems = binder.bindFile(file).macroProblems.filter((one) => isSameSpan(one.at, at));
  const problem = problems.find(({ kind }) => kind === "unknown-name" || kind === "repeated");
  if (!list || !wrong || !problem) return [];
  const others = list.keys.filter((one) => one !== wrong);
  const fixes: Fix[] = [];

  // After a parameter was renamed without its keys, the new name need not be near the old one.
  const suggestion = problem.kind === "unknown-name" ? problem.suggestion : undefined;
  const open = problem.kind === "unknown-name" ? list.open(wrong.key).map(({ name }) => name) : [];
  const fitting = open.filter((name) => list.accepts([...others, { ...wrong, name }]));
  for (const name of suggestion !== undefined && fitting.includes(suggestion) ? [suggestion] : fitting) {
    const text = wrong.key === wrong.value ? `${name}: ${wrong.name}` : name;
    fixes.push({ title: `Change to '${name}'`, edits: [{ at: lettersOf(binder.compiler.syntax, wrong.key), text }] });
  }

  if (list.accepts(others)) {
    const { properties } = list.node;
    const index = properties.findIndex(({ name }) => name === wrong.key);
    const [previous, next] = [properties[index - 1], properties[index + 1]];
    const start = next ? at.start : (previous?.end ?? properties.pos);
    const end = next ? next.getStart(file) : previous ? wrong.key.parent.end : properties.end;
    fixes.push({ title: `Remove '${excerpt(wrong.name)}'`, edits: [{ at: { ...at, start, end }, text: "" }] });
  }
  return fixes;
};
