import path from "node:path";
import type MagicString from "magic-string";
import type ts from "typescript";
import { closure, lazy, memoize } from "../base";
import { Binder, type Options } from "../binding";
import type { Span } from "../compiler";
import { type Diagnostic, diagnoseErrors, diagnoseFile } from "../diagnostics";
import { rewriteText } from "../emit/text-rewriter";
import { inventoryOf } from "../program";
import { gapsIn, taggedNames } from "./components/gaps";
import { rewriteComponent } from "./components/rewrite-component";
import { placeAt, writtenRange } from "./components/script-builder";
import { INSTALLED } from "./file-kinds";
import type { LiveProject } from "./live/live-project";
import { type Message, type Place, isError, toMessage } from "./messages";

/** A project as it is at one moment. Each answer is worked out once. */
export class Snapshot {
  readonly binder: Binder;

  constructor(
    private readonly live: LiveProject,
    options: Options,
  ) {
    this.binder = new Binder(live.compiler(), options);
  }

  readonly messagesOf = memoize((file: ts.SourceFile) => [
    ...this.located(diagnoseFile(this.binder, file)),
    ...this.gapsOf(file),
  ]);

  /** Far cheaper than `messagesOf`: to find a mismatch, every file must be bound. */
  readonly errorsOf = memoize((file: ts.SourceFile) => [
    ...this.located(diagnoseErrors(this.binder, file)),
    ...this.gapsOf(file).filter(isError),
  ]);

  /** A file's bindings, applied to the text that it was made from. Nothing if it has nothing to bind. */
  editsOf(file: ts.SourceFile): MagicString | undefined {
    const component = this.live.componentOf?.(file.fileName);
    return component ? rewriteComponent(this.binder, file, component) : rewriteText(this.binder, file);
  }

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

  private readonly taggedNames = lazy(() => taggedNames(this.binder));

  private readonly gapsOf = memoize((file: ts.SourceFile): Message[] => {
    const component = this.live.componentOf?.(file.fileName);
    const isBound = component && !this.binder.isExcluded(component.file);
    return isBound ? gapsIn(this.binder, file, component, this.taggedNames()) : [];
  });

  private located(diagnostics: readonly Diagnostic[]): Message[] {
    return diagnostics.flatMap((one) => {
      const message = toMessage(one, (name) => this.sourceFile(name));
      const place = this.writtenPlace(one.at, message.place);
      // The user cannot mend code that only stands for a component's markup.
      if (message.place && !place) return [];
      const notes = message.notes.map((note, index) => ({
        ...note,
        place: this.writtenPlace(one.related[index]?.at, note.place),
      }));
      return { ...message, place, notes };
    });
  }

  private writtenPlace(at: Span | undefined, place: Place | undefined): Place | undefined {
    const component = at && this.live.componentOf?.(at.file);
    if (!at || !component) return place;
    const range = writtenRange(component, at);
    return range && placeAt(component.file, component.source, range);
  }

  private sourceFile(name: string): ts.SourceFile | undefined {
    return this.live.sourceFile(path.resolve(name));
  }
}
