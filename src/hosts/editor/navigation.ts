// Definition, references and rename. From a key, TypeScript is asked at the parameter, and the keys are added to its answer.
import type ts from "typescript";
import { spanOf } from "../../compiler";
import { type Mention, isOwn, mentionAt, occurrencesAt, parameterUsesAt, renameObstacle } from "../../editing";
import type { Session } from "../../project/session/session";
import { spanFrom, textSpanOf } from "./text-spans";

type Ask<Answer> = (fileName: string, position: number) => Answer | undefined;

export function definitionOf(
  session: Session,
  file: ts.SourceFile,
  position: number,
  ask: Ask<readonly ts.DefinitionInfo[]>,
): ts.DefinitionInfoAndBoundSpan | undefined {
  const mention = mentionAt(session.binder(), file, position);
  if (!mention) return undefined;
  const variable = mention.isShorthand ? (ask(file.fileName, position) ?? []) : [];
  // tsserver follows the first of them into other projects, and a shorthand's references are the variable's.
  return { textSpan: textSpanOf(mention.at), definitions: [...variable, ...askAtParameters(mention, ask).flat()] };
}

export function referencesOf(
  session: Session,
  file: ts.SourceFile,
  position: number,
  ask: Ask<ts.ReferencedSymbol[]>,
): ts.ReferencedSymbol[] | undefined {
  const symbols: ts.ReferencedSymbol[] = [];
  const occurrences = occurrencesAt(session.binder(), file, position, ({ fileName }, offset) => {
    const found = ask(fileName, offset) ?? [];
    symbols.push(...found);
    return found.flatMap(({ references }) => references.map((one) => ({ at: spanFrom(one) })));
  });
  const known = new Set(symbols.flatMap(({ references }) => references.map(keyOf)));
  const mentions = occurrences
    .map(({ at }) => ({ fileName: at.file, textSpan: textSpanOf(at), isWriteAccess: false }))
    .filter((one) => !known.has(keyOf(one)));
  const [first, ...others] = symbols;
  return first && [{ ...first, references: [...first.references, ...mentions] }, ...others];
}

export function renameInfoOf(
  session: Session,
  file: ts.SourceFile,
  position: number,
  ask: Ask<ts.RenameInfo>,
): ts.RenameInfo | undefined {
  const binder = session.binder();
  // A key on a union can tie the user's parameter to a library's.
  const places = occurrencesAt(binder, file, position, (...place) => parameterUsesAt(binder, ...place));
  const foreign = places.find(({ declares }) => declares && !isOwn(binder, declares))?.declares;
  if (foreign && places.some(({ isMention }) => isMention))
    return { canRename: false, localizedErrorMessage: renameObstacle(binder, foreign) ?? "" };
  const mention = mentionAt(binder, file, position);
  if (!mention || mention.isShorthand) return undefined;
  const [info] = askAtParameters(mention, ask);
  return info?.canRename ? { ...info, triggerSpan: textSpanOf(mention.at) } : info;
}

export function renameLocationsOf(
  session: Session,
  file: ts.SourceFile,
  position: number,
  ask: Ask<readonly ts.RenameLocation[]>,
): ts.RenameLocation[] | undefined {
  const known = new Map<string, ts.RenameLocation>();
  const occurrences = occurrencesAt(session.binder(), file, position, ({ fileName }, offset) =>
    (ask(fileName, offset) ?? []).map((one) => {
      known.set(keyOf(one), one);
      return { at: spanFrom(one), prefix: one.prefixText, suffix: one.suffixText };
    }),
  );
  const locations = occurrences.map(({ at, prefix, suffix }) => {
    const place = { fileName: at.file, textSpan: textSpanOf(at) };
    return { ...known.get(keyOf(place)), ...place, prefixText: prefix, suffixText: suffix };
  });
  return locations.length > 0 ? locations : undefined;
}

function askAtParameters<Answer>({ parameters }: Mention, ask: Ask<Answer>): Answer[] {
  const answers = parameters.map(({ name }) => spanOf(name)).map(({ file, start }) => ask(file, start));
  return answers.filter((answer) => answer !== undefined);
}

function keyOf({ fileName, textSpan }: ts.DocumentSpan): string {
  return `${textSpan.start} ${fileName}`;
}
