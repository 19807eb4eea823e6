import type ts from "typescript";
import type { Span } from "../../compiler";
import type { TypeScript } from "../../compiler/classic";
import type { Diagnostic } from "../../diagnostics";
import type { Session } from "./session";

export function toTypeScript(
  { typescript, program }: Pick<Session, "typescript" | "program">,
  diagnostic: Diagnostic,
): ts.Diagnostic {
  const { Error, Warning, Message } = typescript.DiagnosticCategory;
  const { code, severity, message, at, related } = diagnostic;
  const place = (span: Span | undefined): Pick<ts.Diagnostic, "file" | "start" | "length"> => ({
    file: span && program.getSourceFile(span.file),
    start: span?.start,
    length: span && span.end - span.start,
  });
  const notes = related.map((note) => ({ ...place(note.at), code, category: Message, messageText: note.message }));
  return {
    ...place(at),
    code,
    category: severity === "error" ? Error : Warning,
    messageText: message,
    relatedInformation: notes.length > 0 ? notes : undefined,
  };
}

export function errorsAmong(session: Session, diagnostics: readonly Diagnostic[]): ts.Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error").map((error) => toTypeScript(session, error));
}

/** Formats diagnostics as tsc does: with code frames under `--pretty`, or by default on a terminal. */
export function format(session: Session, diagnostics: readonly Diagnostic[]): string {
  const { typescript, program } = session;
  const { sys } = typescript;

  const pretty = program.getCompilerOptions().pretty ?? (sys.writeOutputIsTTY?.() === true && !process.env.NO_COLOR);
  const converted = typescript.sortAndDeduplicateDiagnostics(diagnostics.map((one) => toTypeScript(session, one)));
  return converted.map((one) => formatOne(typescript, one, program.getCurrentDirectory(), Boolean(pretty))).join("");
}

export function formatOne(typescript: TypeScript, diagnostic: ts.Diagnostic, folder: string, pretty: boolean): string {
  const { sys } = typescript;
  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => folder,
    getCanonicalFileName: (name) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
    getNewLine: () => sys.newLine,
  };
  if (!pretty) return typescript.formatDiagnostic(diagnostic, host);
  return typescript.formatDiagnosticsWithColorAndContext([diagnostic], host) + sys.newLine;
}

const warned = new WeakSet<ts.Program>();

/** Prints a program's warnings, once. They cannot go through tsc, which fails the build on any diagnostic. */
export function printWarnings(session: Session, extra: readonly Diagnostic[] = []): void {
  if (warned.has(session.program)) return;
  warned.add(session.program);
  const warnings = [...extra, ...session.diagnostics()].filter(({ severity }) => severity === "warning");
  if (warnings.length === 0) return;
  // Under a language service, standard output may be a protocol's channel.
  if (session.driver === "service") process.stderr.write(format(session, warnings));
  else session.typescript.sys.write(format(session, warnings));
}
