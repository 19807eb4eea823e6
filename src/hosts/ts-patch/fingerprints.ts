import { createHash } from "node:crypto";
import type ts from "typescript";
import type { VersionedFile } from "../../compiler/internals";
import { type Constant, literalText } from "../../constants";
import type { Session } from "../../project/session/session";
import { upstreamOf } from "./upstream";

const SEPARATOR = "+inline-defaults:";

/**
 * Makes the incremental builder see what it cannot: that a file's output depends on other files' defaults.
 *
 * Each file's version gains a hash of exactly what is written into it, and of its errors, which the
 * builder caches. So a file is rebuilt when a value in it changes, by whatever route, and not otherwise.
 */
export function stampFingerprints(session: Session): void {
  // Under --watch and --build, files outlive their program.
  for (const file of session.program.getSourceFiles() as readonly VersionedFile[]) {
    if (file.version?.includes(SEPARATOR)) file.version = file.version.slice(0, file.version.indexOf(SEPARATOR));
  }
  for (const file of session.binder().projectFiles() as VersionedFile[]) {
    const effects = effectsOn(session, file);
    if (effects.length === 0) continue;
    file.version = `${file.version}${SEPARATOR}${createHash("sha256").update(JSON.stringify(effects)).digest("hex").slice(0, 32)}`;
  }
}

function effectsOn(session: Session, file: ts.SourceFile): unknown[] {
  const bindings = session.binder().bindFile(file);
  const text = (value: Constant | undefined): string => (value === undefined ? "" : literalText(value));
  const calls = bindings.calls
    .filter(({ added, expansion }) => expansion ?? added.length > 0)
    .map(({ site, added, expansion }) => [
      site.start,
      site.end,
      added.map(text),
      expansion?.slots.map((slot) => ("operand" in slot ? slot.operand : text(slot.value))),
      expansion?.reorders,
      expansion?.callee?.constructs,
    ]);
  const imports = bindings.macroImports.map(({ statement, action, macros }) => [statement.start, action, macros]);
  const errors = session
    .diagnosticsOf(file)
    .filter(({ severity }) => severity === "error")
    .map(({ at, message, related }) => [
      at?.start,
      at?.end,
      message,
      related.map((note) => [note.at.start, note.at.end, note.message]),
    ]);
  return [...calls, ...imports, ...errors, ...publishedBy(session, file), ...upstreamOf(session).hashFor([file])];
}

/**
 * A default may name another file's constant, whose own declaration need not show its value.
 * A declaration file is not emitted, but other files' inferred types repeat its tags.
 */
function publishedBy(session: Session, file: ts.SourceFile): unknown[] {
  const { declaration, composite } = session.program.getCompilerOptions();
  if (!(declaration ?? composite)) return [];
  const binder = session.binder();
  const { publication } = binder;
  const tagsOf = ({ parameters }: ts.SignatureDeclaration): string[][] =>
    parameters.map((one) => publication.tagsOf(one));
  const own = binder
    .visibleSignatures(file)
    .map(tagsOf)
    .filter((tags) => tags.flat().length > 0);
  return [...own, ...[...publication.functionsIn(file)].map(([place, signature]) => [place, tagsOf(signature)])];
}
