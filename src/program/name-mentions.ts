import type ts from "typescript";
import { keptWith, memoize } from "../base";
import { type Syntax, nameOf, nodeAt } from "../compiler";

/** The identifiers that may refer to a top-level name. The text leads to them, which spares a walk of the file. */
export const mentionsIn = keptWith((file: ts.SourceFile, syntax: Syntax) =>
  memoize((name: string): ts.Identifier[] => {
    const pattern = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])|\\\\u`, "g");
    const nodes = new Set(Array.from(file.text.matchAll(pattern), ({ index }) => nodeAt(file, index)));
    return [...nodes].filter((node): node is ts.Identifier => {
      if (!syntax.isIdentifier(node) || node.text !== name) return false;
      const { parent } = node;
      if (syntax.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
      if (syntax.isImportSpecifier(parent) || (syntax.isQualifiedName(parent) && parent.right === node)) return false;
      return nameOf(parent) !== node || syntax.isShorthandPropertyAssignment(parent);
    });
  }),
);
