// The types of `ts-inline-defaults/rewrite`. They name nothing of TypeScript's, so that they check on every version.

export interface ProjectOptions {
  /** A tsconfig or its folder. By default, the tsconfig.json that lists each file. */
  tsconfig?: string;
  /** Where relative paths start, and where the search for a tsconfig does. By default, the current folder. */
  root?: string;
  /** Looks for edits only when `refresh` is called, and not at each `rewrite`. For a tool that knows when a build starts. */
  manualRefresh?: boolean;
}

export interface RewriteProject {
  /** Binds a file's calls. `text` takes the place of what is on disk, for this call only. */
  rewrite(file: string, text?: string): RewriteResult;
  /** Looks for edits on disk. */
  refresh(): void;
  /** Every file that can decide a binding in the projects that have been met. */
  inputFiles(): string[];
  /** Releases the compilers. A later `rewrite` starts them again. */
  close(): void;
}

export interface RewriteResult {
  /** Still TypeScript. If nothing is bound, it is the text as it was. */
  code: string;
  /** From `code` to the text as it was. */
  map: SourceMap;
  /** Those of the file and the set-up, and the errors in the files that its calls take values from. */
  diagnostics: RewriteDiagnostic[];
  /** The absolute path of each file that its types and values can come from, and of the settings that apply. */
  dependencies: string[];
}

export interface RewriteDiagnostic {
  /** Absolute. The position is 1-based, and absent for a fault in the set-up. */
  file?: string;
  line?: number;
  column?: number;
  severity: "error" | "warning";
  code: number;
  rule: string;
  message: string;
  /** The whole line, as tsc would print it. */
  formatted: string;
}

export interface SourceMap {
  version: number;
  file: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}
