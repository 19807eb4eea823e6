export interface PrintedDiagnostic {
  file?: string;
  line?: number;
  column?: number;
  severity: string;
  code: number;
  message: string;
  /** Absent from the compiler's own diagnostics. */
  rule?: string;
}

const plainFormat = /^(?:(.+?)\((\d+),(\d+)\): )?(error|warning) TS(\d+): (.*?)(?: \[([a-z-]+)\])?$/gm;

/** Reads the diagnostics that a build printed in tsc's plain format. */
export function printedDiagnostics(output: string): PrintedDiagnostic[] {
  return [...output.matchAll(plainFormat)].map(([, file, line, column, severity, code, message, rule]) => ({
    ...(file ? { file, line: Number(line), column: Number(column) } : {}),
    severity: severity!,
    code: Number(code),
    message: message!,
    rule,
  }));
}

/** Each diagnostic as its severity and rule, such as "warning default-mismatch" or "error TS2322". */
export function printedRules(output: string): string[] {
  return printedDiagnostics(output).map(({ severity, rule, code }) => `${severity} ${rule ?? `TS${code}`}`);
}
