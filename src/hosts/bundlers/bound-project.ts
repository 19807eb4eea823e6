import path from "node:path";
import type ts from "typescript";
import { Binder } from "../../binding";
import { realPathOrSame } from "../../compiler/paths";
import { diagnoseErrors, diagnoseFile } from "../../diagnostics";
import type { ReadOptions } from "../../options";
import { lazy, memoize } from "../../program";
import { type LiveProject, openLiveProject } from "../live-project";
import type { ProjectSettings } from "../open-compiler";
import { type Message, setupMessage, toMessage } from "./messages";

/** A project as it is at one moment. Each answer is worked out once. */
export interface Snapshot {
  binder: Binder;
  messagesOf: (file: ts.SourceFile) => Message[];
  /** Far cheaper than `messagesOf`: to find a mismatch, every file must be bound. */
  errorsOf: (file: ts.SourceFile) => Message[];
  inputFiles(): string[];
}

/** A tsconfig's live program, with the binder for its present state. */
export class BoundProject {
  readonly live: LiveProject;
  /** A tsconfig that only holds references lends its entry to those that have none. */
  solution: BoundProject | undefined;
  private listed: { settings: ProjectSettings; files: Set<string> } | undefined;
  private last: Snapshot | undefined;

  constructor(readonly configPath: string) {
    this.live = openLiveProject(configPath);
  }

  /** The files that the tsconfig lists, by the paths that it gives and by their real paths. */
  listedFiles(): ReadonlySet<string> {
    const settings = this.live.settings();
    if (this.listed?.settings !== settings) {
      const { rootFiles } = settings;
      this.listed = { settings, files: new Set([...rootFiles, ...rootFiles.map(realPathOrSame)]) };
    }
    return this.listed.files;
  }

  /** Why the tsconfig cannot be used. */
  setupErrors(): Message[] {
    const entry = this.entry();
    return [
      ...this.live.settings().configErrors.map((error) => setupMessage("invalid-option", error, this.configPath)),
      ...entry.problems.map((problem) => setupMessage("invalid-option", problem, entry.configPath)),
    ];
  }

  snapshot(): Snapshot {
    const { live, last } = this;
    const compiler = live.compiler();
    const { options } = this.entry();
    if (last?.binder.compiler === compiler && last.binder.options === options) return last;
    const binder = new Binder(compiler, options);
    const sourceFile = (name: string): ts.SourceFile | undefined => live.sourceFile(path.resolve(name));
    return (this.last = {
      binder,
      messagesOf: memoize((file) => diagnoseFile(binder, file).map((one) => toMessage(one, sourceFile))),
      errorsOf: memoize((file) => diagnoseErrors(binder, file).map((one) => toMessage(one, sourceFile))),
      inputFiles: lazy(() => live.inputFiles()),
    });
  }

  private entry(): ReadOptions & { configPath: string } {
    const own = this.live.settings();
    const lent = own.hasEntry ? undefined : this.solution?.live.settings();
    return lent?.hasEntry ? lent : own;
  }
}
