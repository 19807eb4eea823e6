import type ts from "typescript";
import { PACKAGE_NAME } from "../../base";
import { CODES, type Diagnostic, diagnoseQuickly, setupDiagnostic } from "../../diagnostics";
import { findEditorEntry } from "../../project/options/entries";
import { toTypeScript } from "../../project/session/reporting";
import type { Session } from "../../project/session/session";

const OUR_CODES = new Set(Object.values(CODES));

export function withFileDiagnostics(
  session: Session,
  file: ts.SourceFile,
  own: readonly ts.Diagnostic[],
  stopIfCancelled: () => void,
): ts.Diagnostic[] {
  return merge(session, own, diagnoseQuickly(session.binder(), file, stopIfCancelled));
}

export function withOptionDiagnostics(session: Session, own: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  return merge(session, own, [...session.optionDiagnostics(), ...misplacedOptions(session)]);
}

/** No build reads the editor's entry, so an option there would make the two disagree. */
function misplacedOptions({ program, configName }: Session): Diagnostic[] {
  const entry = findEditorEntry(program.getCompilerOptions().plugins);
  if (!entry || entry.transform === PACKAGE_NAME) return [];
  return Object.keys(entry)
    .filter((key) => key !== "name")
    .map((key) => {
      const message = `The editor's entry takes no options. Move ${JSON.stringify(key)} to the entry with "transform".`;
      return setupDiagnostic("invalid-option", message, configName);
    });
}

/** A TypeScript that ts-patch has patched reports our errors itself, though not our warnings. */
function merge(session: Session, own: readonly ts.Diagnostic[], ours: readonly Diagnostic[]): ts.Diagnostic[] {
  return [
    ...own.filter(({ code }) => !OUR_CODES.has(code)),
    ...ours.map((diagnostic) => ({ ...toTypeScript(session, diagnostic), source: PACKAGE_NAME })),
  ];
}
