import type { Span } from "../../../compiler";
import type { NativeModules, Sync } from "../../../compiler/native-modules";
import type { Diagnostic } from "../../../diagnostics";
import type { Reported } from "../toolchain";

export function reported({ sync, api }: NativeModules, diagnostic: Sync.Diagnostic): Reported {
  const { fileName: file, startPosition: start, category, code } = diagnostic;
  return {
    place: file && start ? { file, line: start.line + 1, column: start.character + 1 } : undefined,
    severity: category === (sync.DiagnosticCategory.Error as number) ? "error" : "warning",
    code,
    message: sync.flattenDiagnosticMessage(diagnostic, "\n"),
    format: (pretty) =>
      pretty
        ? sync.formatDiagnosticsWithColorAndContext([diagnostic], api) + api.getNewLine()
        : sync.formatDiagnostics([diagnostic], api),
  };
}

/** One of ours in TypeScript 7's form, which carries its own lines of source. */
export function toNative({ sync }: NativeModules, program: Sync.Program, diagnostic: Diagnostic): Sync.Diagnostic {
  const { Error, Warning, Message } = sync.DiagnosticCategory;
  const { code, severity, message, at, related } = diagnostic;
  return {
    ...placeOf(program, at),
    code,
    category: severity === "error" ? Error : Warning,
    text: message,
    relatedInformation: related.map((note) => ({
      ...placeOf(program, note.at),
      code,
      category: Message,
      text: note.message,
    })),
  };
}

function placeOf(program: Sync.Program, span: Span | undefined): Omit<Sync.Diagnostic, "code" | "category" | "text"> {
  const file = span && program.getSourceFile(span.file);
  if (!span || !file) return { pos: -1, end: -1 };
  const [startPosition, endPosition] = [
    file.getLineAndCharacterOfPosition(span.start),
    file.getLineAndCharacterOfPosition(span.end),
  ];
  const starts = file.getLineStarts();
  // As in tsc, a long span shows its first two lines and its last two.
  const shown = [startPosition.line, startPosition.line + 1, endPosition.line - 1, endPosition.line];
  const sourceLines = [...new Set(shown.filter((line) => line >= startPosition.line && line <= endPosition.line))]
    .sort((a, b) => a - b)
    .map((line) => ({ line, text: file.text.slice(starts[line], starts[line + 1]) }));
  return { fileName: file.fileName, pos: span.start, end: span.end, startPosition, endPosition, sourceLines };
}
