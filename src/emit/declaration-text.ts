import MagicString from "magic-string";
import type ts from "typescript";
import { type Binder, MAY_HOLD_TAGS, type Place, docComments, placeKey } from "../binding";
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
    MAY_HOLD_TAGS.test(declarations)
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
  const positionOf = sourcePositions(map);
  const key = (source: ts.SourceFile, node: ts.Node): [number, number] => {
    const { line, character } = source.getLineAndCharacterOfPosition(node.getStart(source));
    return [line, character];
  };
  const written = binder.visibleSignatures(file).flatMap(({ parameters }) => [...parameters]);
  const byPosition = new Map(written.map((parameter) => [key(file, parameter.name).join(), parameter]));
  const sourceOf = (
    parameter: ts.ParameterDeclaration,
    place: Place | undefined,
    position: number,
  ): ts.ParameterDeclaration | undefined => {
    const mapped = byPosition.get(positionOf(...key(root, parameter.name))?.join() ?? "");
    // An inferred type need not be mapped, least of all one from another file.
    return mapped ?? (place && binder.publication.functionsIn(file).get(placeKey(place))?.parameters[position]);
  };

  const plan = planDeclarations(binder, file, { root, sourceOf, keepsComments });
  if (plan.length === 0) return { text: root.text, map };
  const edit = new MagicString(root.text);
  const newLine = root.text.includes("\r\n") ? "\r\n" : "\n";
  for (const { node, comments } of plan) {
    const start = node.getStart(root);
    const [first] = binder.compiler.syntax.isParameter(node) ? docComments(node) : [];
    if (first) edit.remove(first.start, start);
    edit.prependLeft(start, comments.map((comment) => `${comment.replaceAll("\n", newLine)} `).join(""));
  }
  return { text: edit.toString(), map: afterEdit(map, edit) };
}
