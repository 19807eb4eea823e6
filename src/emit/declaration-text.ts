import MagicString from "magic-string";
import type ts from "typescript";
import { lazy } from "../base";
import type { Binder } from "../binding";
import { keyText, nameOf, nodeAt, walk } from "../compiler";
import { MAY_HOLD_TAGS, docComments } from "../defaults";
import { planDeclarations } from "./declaration-plan";
import { afterEdit, sourcePositions } from "./source-maps";

/** Whether a file's declarations can change at all. Most cannot, and are not parsed again. */
export function mayPublish(binder: Binder, file: ts.SourceFile, declarations: string, map: string): boolean {
  const { publication } = binder;
  const hasTags = ({ parameters }: ts.SignatureDeclaration): boolean =>
    parameters.some((one) => publication.tagsOf(one).length > 0);
  return (
    binder.visibleSignatures(file).some(hasTags) ||
    publication.functionsIn(file).size > 0 ||
    MAY_HOLD_TAGS.test(declarations) ||
    mayRepeatParameter(binder, file, declarations, map)
  );
}

/** Whether an inferred type has a parameter named as one with a tag is. The map leads a written one back to itself. */
function mayRepeatParameter(binder: Binder, file: ts.SourceFile, declarations: string, map: string): boolean {
  const offsetAt = lazy(() => sourceOffsets(file, map));
  return declarations
    .replace(/^\ufeff/, "")
    .split("\n")
    .some((text, line) =>
      [...text.matchAll(/(?<=[(,] ?)[^\s(,]+(?=\?:)/g)].some(
        ({ 0: name, index }) =>
          binder.publication.parameterNames().has(name) && !parameterAt(binder, file, offsetAt()(line, index), name),
      ),
    );
}

function sourceOffsets(file: ts.SourceFile, map: string): (line: number, column: number) => number | undefined {
  const positionOf = sourcePositions(map);
  return (line, column) => {
    const position = positionOf(line, column);
    return position && (file.getLineStarts()[position[0]] ?? 0) + position[1];
  };
}

/** The source's parameter of this name that starts at an offset. */
function parameterAt(
  { compiler: { syntax } }: Binder,
  file: ts.SourceFile,
  offset: number | undefined,
  name: string | undefined,
): ts.ParameterDeclaration | undefined {
  if (offset === undefined || name === undefined || !file.text.startsWith(name, offset)) return undefined;
  const node = nodeAt(file, offset);
  const isName = syntax.isIdentifier(node) && node.text === name && nameOf(node.parent) === node;
  return isName && syntax.isParameter(node.parent) ? node.parent : undefined;
}

/** Writes each bindable default into declarations that are already text, for a compiler that has no transformer hook. */
export function annotateDeclarationText(
  binder: Binder,
  file: ts.SourceFile,
  root: ts.SourceFile,
  map: string,
  keepsComments: boolean,
): { text: string; map: () => string } {
  const { syntax } = binder.compiler;
  const offsetAt = sourceOffsets(file, map);
  const offsetOf = (node: ts.Node): number | undefined => {
    const { line, character } = root.getLineAndCharacterOfPosition(node.getStart(root));
    return offsetAt(line, character);
  };
  const written = binder.visibleSignatures(file).flatMap(({ parameters }) => [...parameters]);
  const byOffset = new Map<unknown, ts.ParameterDeclaration>(written.map((one) => [one.name.getStart(file), one]));
  const writtenNames = new Set(written.map(({ name }) => keyText(syntax, name)));
  const sourceOf = ({ name, questionToken }: ts.ParameterDeclaration): ts.ParameterDeclaration | undefined => {
    const text = keyText(syntax, name);
    const mayHaveTags = questionToken !== undefined && binder.publication.parameterNames().has(text);
    if (!mayHaveTags && !writtenNames.has(text)) return undefined;
    const offset = offsetOf(name);
    return byOffset.get(offset) ?? (mayHaveTags ? parameterAt(binder, file, offset, text) : undefined);
  };
  const plan = planDeclarations(binder, file, {
    root,
    sourceOf,
    sourceName: (name) => nameAt(file, offsetOf(name), name),
    keepsComments,
  });
  if (plan.length === 0) return { text: root.text, map: () => map };
  const edit = new MagicString(root.text);
  const newLine = root.text.includes("\r\n") ? "\r\n" : "\n";
  for (const { node, comments } of plan) {
    const start = node.getStart(root);
    const [first] = syntax.isParameter(node) ? docComments(node) : [];
    if (first) edit.remove(first.start, start);
    edit.prependLeft(start, comments.map((comment) => `${comment.replaceAll("\n", newLine)} `).join(""));
  }
  return { text: edit.toString(), map: () => afterEdit(map, edit) };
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
