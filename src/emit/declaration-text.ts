import MagicString from "magic-string";
import type ts from "typescript";
import type { Binder } from "../binding";
import { walk } from "../compiler";
import { MAY_HOLD_TAGS, docComments } from "../defaults";
import { planDeclarations } from "./declaration-plan";
import { afterEdit, sourcePositions } from "./source-maps";

/** Whether a file's declarations can change at all. Most cannot, and are not parsed again. */
export function mayPublish(binder: Binder, file: ts.SourceFile, declarations: string): boolean {
  const { publication } = binder;
  const hasTags = ({ parameters }: ts.SignatureDeclaration): boolean =>
    parameters.some((one) => publication.tagsOf(one).length > 0);
  return (
    binder.visibleSignatures(file).some(hasTags) ||
    publication.functionsIn(file).size > 0 ||
    MAY_HOLD_TAGS.test(declarations) ||
    [...declarations.matchAll(/[(,] ?([^\s(,]+)\?:/g)].some(([, name]) => publication.parameterNames().has(name))
  );
}

/** Writes each bindable default into declarations that are already text, for a compiler that has no transformer hook. */
export function annotateDeclarationText(
  binder: Binder,
  file: ts.SourceFile,
  root: ts.SourceFile,
  map: string,
  keepsComments: boolean,
): { text: string; map: string } {
  const { syntax } = binder.compiler;
  const positionOf = sourcePositions(map);
  const offsetOf = (node: ts.Node): number | undefined => {
    const { line, character } = root.getLineAndCharacterOfPosition(node.getStart(root));
    const position = positionOf(line, character);
    return position && (file.getLineStarts()[position[0]] ?? 0) + position[1];
  };
  const written = binder.visibleSignatures(file).flatMap(({ parameters }) => [...parameters]);
  const byOffset = new Map<unknown, ts.ParameterDeclaration>(written.map((one) => [one.name.getStart(file), one]));
  const plan = planDeclarations(binder, file, {
    root,
    sourceOf: (parameter) => byOffset.get(offsetOf(parameter.name)),
    sourceName: (name) => nameAt(file, offsetOf(name), name),
    keepsComments,
  });
  if (plan.length === 0) return { text: root.text, map };
  const edit = new MagicString(root.text);
  const newLine = root.text.includes("\r\n") ? "\r\n" : "\n";
  for (const { node, comments } of plan) {
    const start = node.getStart(root);
    const [first] = syntax.isParameter(node) ? docComments(node) : [];
    if (first) edit.remove(first.start, start);
    edit.prependLeft(start, comments.map((comment) => `${comment.replaceAll("\n", newLine)} `).join(""));
  }
  return { text: edit.toString(), map: afterEdit(map, edit) };
}

/** The source's name of the same kind that starts at an offset. */
function nameAt(file: ts.SourceFile, offset: number | undefined, like: ts.Node): ts.Node | undefined {
  let found: ts.Node | undefined;
  if (offset === undefined) return undefined;
  walk(file, (node) => {
    if (node.pos > offset || node.end <= offset) return false;
    if (node.kind === like.kind && node.getStart(file) === offset) found = node;
    return true;
  });
  return found;
}
