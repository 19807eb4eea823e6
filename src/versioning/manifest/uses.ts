import type ts from "typescript";
import type { Binder } from "../../binding";
import { type Compiler, type Span, walk } from "../../compiler";
import { literalText } from "../../constants";

/** The folder of the other package that a file is part of. */
export type LibraryOf = (fileName: string) => string | undefined;

/** One value that one call takes from another package. */
export interface Use {
  /** That package's folder. */
  library: string;
  /** A parameter, or a constant's definition. */
  at: Span;
  isConstant: boolean;
  value: string | undefined;
  caller: ts.SourceFile;
  /** Where the call starts. */
  start: number;
}

export function usesIn(binder: Binder, caller: ts.SourceFile, libraryOf: LibraryOf): Use[] {
  const uses: Use[] = [];
  for (const { site, omitted, expansion } of binder.bindFile(caller).calls) {
    if (expansion?.hasFiller) continue;
    const use = (at: Span, isConstant: boolean, value: () => string | undefined): void => {
      const library = libraryOf(at.file);
      if (library) uses.push({ library, at, isConstant, value: value(), caller, start: site.start });
    };
    for (const { outcome } of omitted) {
      if (outcome.kind === "left") continue;
      const value = (): string | undefined => (outcome.kind === "default" ? literalText(outcome.value) : undefined);
      for (const { at } of outcome.origins) use(at, false, value);
      // The constants behind a library's own default are covered by that default.
      if (outcome.kind !== "default" || outcome.origins.every(({ at }) => libraryOf(at.file))) continue;
      for (const { at, value } of outcome.constants) use(at, true, () => literalText(value));
    }
  }
  return uses;
}

/** The parameter or the definition that a use reads: the outermost node with exactly its span. */
export function nodeOf({ syntax }: Compiler, file: ts.SourceFile, { at, isConstant }: Use): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(file, (node) => {
    const hasSpan = node.end === at.end && node.getStart(file) === at.start;
    if (hasSpan && (isConstant || syntax.isParameter(node))) found ??= node;
    return !found && node.pos <= at.start && node.end >= at.end;
  });
  return found;
}
