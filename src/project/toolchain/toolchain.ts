import type { Binder } from "../../binding";
import type { Compiler } from "../../compiler";
import type { Diagnostic } from "../../diagnostics";

/** A diagnostic of TypeScript's or of ours, as either compiler would report it. */
export interface Reported {
  /** The position is 1-based. */
  place?: { file: string; line: number; column: number };
  severity: "error" | "warning";
  code: number;
  message: string;
  /** As tsc prints it, with file names relative to the current folder. */
  format(pretty: boolean): string;
}

export interface Emitted {
  /** The text of each output file, by its absolute name. Nothing has been written. */
  files: Map<string, string>;
  diagnostics: Reported[];
  /** Whether some output was withheld. */
  skipped: boolean;
}

/** One program, ready to be bound, checked and emitted. */
export interface Compilation {
  compiler(): Compiler;
  /**
   * Starts TypeScript's own check, and gives a function that waits for its result. As in tsc, syntax and
   * option errors hide the semantic ones.
   */
  check(willEmit: boolean): () => { diagnostics: Reported[]; reachedSemantics: boolean };
  /** What emitting declarations would report, for builds that emit nothing. */
  checkDeclarations(): Reported[];
  report(diagnostic: Diagnostic): Reported;
  /** Does the part of emitting that need not wait for the check, if that runs elsewhere. */
  prepareEmit?(binder: Binder): void;
  emit(binder: Binder): Emitted;
  dispose(): void;
}

/** A tsconfig that has been read. Every path is absolute. */
export interface Config {
  path: string;
  /** The effective `compilerOptions`. Flags and paths are the same in every compiler; enumerations are not. */
  settings: Readonly<Record<string, unknown>>;
  errors: Reported[];
  rootFiles: string[];
  references: string[];
  /** Where tsc keeps its record of an incremental build. */
  buildInfo(): string | undefined;
  /** `changes` are flags and paths that take the place of the tsconfig's. */
  compile(changes?: object): Compilation;
}

/** An installed TypeScript, of any version. The commands and `compile` know it only through this. */
export interface Toolchain {
  readConfig(configPath: string): Config;
  /** `settings` are as in a tsconfig. Files in `memory` hide those on disk. */
  compileFiles(
    folder: string,
    rootFiles: readonly string[],
    settings: object,
    memory?: ReadonlyMap<string, string>,
  ): Compilation;
  /** Ends the compiler's process, if it has one. The next request starts another. */
  close(): void;
}
