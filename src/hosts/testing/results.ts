import type { PluginOptions } from "../../binding/options";

export interface CompileOptions extends PluginOptions {
  /** As in a tsconfig. They are laid over a strict ES2022 set-up that emits ES modules. */
  compilerOptions?: Record<string, unknown>;
}

export interface CompileDiagnostic {
  /** The position is 1-based, and absent for a fault in the options. */
  file?: string;
  line?: number;
  column?: number;
  severity: "error" | "warning";
  code: number;
  /** Absent for TypeScript's own diagnostics. */
  rule?: string;
  message: string;
}

export interface CompileResult {
  /** The text of each emitted file, by its name. */
  files: Record<string, string>;
  /** TypeScript's and the plugin's, in tsc's order. */
  diagnostics: CompileDiagnostic[];
}
