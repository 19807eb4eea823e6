import type ts from "typescript";
import type { Binder } from "../../binding";
import type { Compiler } from "../../compiler";
import type { Component } from "../components/read-component";
import type { Compilation } from "../toolchain";
import type { ProjectSettings } from "../tsconfig/settings";
import type { Inputs } from "./inputs";

export type FileChange = "changed" | "created" | "deleted";

/**
 * One tsconfig's program, kept up to date across edits. Telling it of a change is cheap: the work
 * is done when something is next asked. Paths are absolute, and come back in the platform's form.
 *
 * A referenced project is read from its sources, whether or not it has been built.
 */
export interface LiveProject {
  readonly inputs: Inputs;
  /** The tsconfig as it now reads. A broken or missing one gives `configErrors`, and never throws. */
  settings(): ProjectSettings;
  /** The same object until the program changes, so it can key a cache. */
  compiler(): Compiler;
  /** A file of the current `compiler()`, by its real path or by the one that the program has. Its text has no BOM. */
  sourceFile(fileName: string): ts.SourceFile | undefined;
  /** Each file whose content can decide a binding: sources, declarations, tsconfigs and package.json files. Not the compiler's own `lib`. */
  inputFiles(): string[];
  /** In a project that holds components: whether the tsconfig takes one in, and the one behind a path or a script's name. */
  listsComponent?(file: string): boolean;
  componentOf?(fileName: string): Component | undefined;

  /** For a host that has a watcher. A file that has nothing to do with the project costs nothing. */
  reportChange(fileName: string, change: FileChange): void;
  /** For a host that has none: compares all that was read, listed or looked for with the disk. */
  detectChanges(): void;
  /** Uses this text in place of the disk's, until it is called with `undefined`. */
  overrideText(fileName: string, text: string | undefined): void;
  /** Makes a file part of the program although the tsconfig does not list it. */
  addRoot(fileName: string): void;
  removeRoot(fileName: string): void;
  /** Releases the compiler. */
  close(): void;
}

/** A live project that reads a referenced project from its declarations, as a build does. */
export interface BuildableProject extends LiveProject {
  /** The present program, to be checked and emitted. By then `inputs` holds all that it was made from. */
  compile(): Compilation;
  /** The JavaScript and source maps of some files, by absolute name. `binder` is over the present `compiler()`. */
  emitScripts(binder: Binder, sources: readonly ts.SourceFile[]): Map<string, string>;
}
