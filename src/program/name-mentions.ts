import type ts from "typescript";
import { keptWith, memoize } from "../base";
import { type Syntax, nameOf, nodeAt } from "../compiler";

const WORD = /[\w$]/;

/** The identifiers that may refer to a top-level name. The text leads to them, which spares a walk of the file. */
export const mentionsIn = keptWith((file: ts.SourceFile, syntax: Syntax) =>
  memoize((name: string): ts.Identifier[] => {
    const { text } = file;
    const isWord = (at: number): boolean => !WORD.test(text.charAt(at - 1) + text.charAt(at + name.length));
    // A name may be spelled with an escape.
    const places = [...placesOf(text, name).filter(isWord), ...placesOf(text, "\\u")].sort((a, b) => a - b);
    const nodes = new Set(places.map((at) => nodeAt(file, at)));
    return [...nodes].filter((node): node is ts.Identifier => {
      if (!syntax.isIdentifier(node) || node.text !== name) return false;
      const { parent } = node;
      if (syntax.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
      if (syntax.isImportSpecifier(parent) || (syntax.isQualifiedName(parent) && parent.right === node)) return false;
      return nameOf(parent) !== node || syntax.isShorthandPropertyAssignment(parent);
    });
  }),
);

/** A pattern for each name would take longer to compile than to run. */
function placesOf(text: string, part: string): number[] {
  const places: number[] = [];
  for (let at = part ? text.indexOf(part) : -1; at >= 0; at = text.indexOf(part, at + 1)) places.push(at);
  return places;
}
