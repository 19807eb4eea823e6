import path from "node:path";
import type ts from "typescript";
import { closure, lazy, memoize } from "../base";
import { Binder, type Options } from "../binding";
import { type Diagnostic, diagnoseErrors, diagnoseFile } from "../diagnostics";
import { inventoryOf } from "../program";
import { INSTALLED } from "./file-kinds";
import type { LiveProject } from "./live/live-project";
import { type Message, toMessage } from "./messages";

/** A project as it is at one moment. Each answer is worked out once. */
export class Snapshot {
  readonly binder: Binder;

  constructor(
    private readonly live: LiveProject,
    options: Options,
  ) {
    this.binder = new Binder(live.compiler(), options);
  }

  readonly messagesOf = memoize((file: ts.SourceFile) => this.located(diagnoseFile(this.binder, file)));

  /** Far cheaper than `messagesOf`: to find a mismatch, every file must be bound. */
  readonly errorsOf = memoize((file: ts.SourceFile) => this.located(diagnoseErrors(this.binder, file)));

  readonly inputFiles = lazy((): string[] => this.live.inputFiles());

  /** A file, and those that its calls take values from. An error in any of them makes its output wrong. */
  sourcesOf(file: ts.SourceFile): ts.SourceFile[] {
    const { calls, mismatches } = this.binder.bindFile(file);
    const names = new Set([...calls.flatMap(({ reads }) => reads), ...mismatches.map(({ at }) => at.file)]);
    return [...new Set([file, ...[...names].flatMap((name) => this.sourceFile(name) ?? [])])];
  }

  readonly importsOf = memoize((file: ts.SourceFile): ts.SourceFile[] => {
    const { compiler, modules } = this.binder.facts;
    const inventory = inventoryOf(compiler.syntax, file);
    const specifiers = [...inventory.specifiers, ...inventory.typeSpecifiers];
    compiler.expectEntities(specifiers);
    return specifiers.flatMap((specifier) => modules.fileOf(specifier) ?? []);
  });

  /** The files whose declarations can reach a file. An installed package counts by the files that are imported from it. */
  visibleFrom(file: ts.SourceFile): Set<ts.SourceFile> {
    return closure([file, ...this.globalFiles()], (one) => (INSTALLED.test(one.fileName) ? [] : this.importsOf(one)));
  }

  /** The files that declare something for all others, with no import. */
  private readonly globalFiles = lazy((): ts.SourceFile[] =>
    this.binder
      .projectFiles()
      .filter((file) => !this.binder.compiler.isModule(file) || /\bdeclare\s+(global|module)\b/.test(file.text)),
  );

  private located(diagnostics: readonly Diagnostic[]): Message[] {
    return diagnostics.map((one) => toMessage(one, (name) => this.sourceFile(name)));
  }

  private sourceFile(name: string): ts.SourceFile | undefined {
    return this.live.sourceFile(path.resolve(name));
  }
}
