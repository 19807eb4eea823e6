import type ts from "typescript";
import { CODES, type Diagnostic, setupDiagnostic } from "../../diagnostics";
import { PACKAGE_NAME, findEditorEntry } from "../../options/entry";
import { toTypeScript } from "../reporting";
import type { Session } from "../session";

const OUR_CODES = new Set(Object.values(CODES));

export function withFileDiagnostics(
  session: Session,
  file: ts.SourceFile,
  own: readonly ts.Diagnostic[],
  stopIfCancelled: () => void,
): ts.Diagnostic[] {
  if (session.options.rules["default-mismatch"] !== "off") {
    // A call in any file may find a mismatch in this one. Going file by file lets the next keystroke interrupt.
    const binder = session.binder();
    for (const other of binder.projectFiles()) {
      stopIfCancelled();
      binder.bindFile(other);
    }
  }
  return merge(session, own, session.diagnosticsOf(file));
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
