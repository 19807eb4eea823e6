import type ts from "typescript";
import { closure, memoize } from "../base";
import type { Binder } from "../binding";
import { type Span, nodeAt, spanOf } from "../compiler";
import { type Mention, mentionAt, mentionsIn } from "./mentions";

/** One place of a name. A rename writes the prefix, the new name and the suffix there. */
export interface Occurrence {
  at: Span;
  prefix?: string;
  suffix?: string;
  /** Set on a parameter's own name. */
  declares?: ts.ParameterDeclaration;
  /** Set on the places that only this package knows of. */
  isMention?: boolean;
}

/**
 * Every place of the name at an offset, from either end. `find` gives those that TypeScript knows of.
 * A key ties a union's parameters together, so all of them go with it.
 */
export function occurrencesAt(
  binder: Binder,
  file: ts.SourceFile,
  offset: number,
  find: (file: ts.SourceFile, offset: number) => Occurrence[],
): Occurrence[] {
  const { syntax } = binder.compiler;
  const files = new Map(binder.facts.inventories.map(({ file }) => [file.fileName, file]));
  const found = new Map<string, Occurrence>();
  const keyOf = ({ file, start }: Span): string => `${start} ${file}`;

  /** Adds what TypeScript finds from a place, and gives the parameters that are declared among it. */
  const follow = (from: ts.SourceFile, start: number): ts.ParameterDeclaration[] =>
    find(from, start).flatMap((occurrence) => {
      const source = files.get(occurrence.at.file) ?? from;
      const name = source.fileName === occurrence.at.file ? nodeAt(source, occurrence.at.start) : undefined;
      const parent = name?.parent;
      const isDeclared = parent && syntax.isParameter(parent) && spanOf(parent.name).start === occurrence.at.start;
      const declares = isDeclared ? parent : undefined;
      // Where only the variable is renamed, the key stays.
      const isShorthand = parent && syntax.isShorthandPropertyAssignment(parent);
      const key = isShorthand ? mentionAt(binder, source, occurrence.at.start) : undefined;
      found.set(keyOf(occurrence.at), { ...occurrence, declares, ...(key && { prefix: `${key.name}: ` }) });
      return declares ?? [];
    });

  const mentionsOf = memoize((name: string): Mention[] =>
    binder
      .projectFiles()
      .filter(({ text }) => text.includes(name))
      .flatMap((one) => mentionsIn(binder, one, (written) => written === name)),
  );
  const mentions = new Set<Mention>();
  const start = mentionAt(binder, file, offset);
  closure(start && !start.isShorthand ? start.parameters : follow(file, offset), (parameter) => {
    const name = spanOf(parameter.name);
    const declared = found.has(keyOf(name)) ? [] : follow(parameter.getSourceFile(), name.start);
    const own = mentionsOf(parameter.name.getText()).filter(({ parameters }) => parameters.includes(parameter));
    for (const mention of own) mentions.add(mention);
    return [...declared, ...own.flatMap(({ parameters }) => parameters)];
  });

  for (const { at, name, isShorthand } of mentions) {
    // In a function that hands its parameter on to itself, the key and the variable change together.
    const suffix = isShorthand && !found.has(keyOf(at)) ? `: ${name}` : undefined;
    found.set(keyOf(at), { at, suffix, isMention: true });
  }
  return [...found.values()];
}
