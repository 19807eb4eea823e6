import fs from "node:fs";
import vm from "node:vm";
import { type NativeModules, type Sync, nativeSyntax } from "../../../compiler/native-modules";
import { withDescriptors } from "../../../compiler/native-pipes";
import { processOf, whenProcessEnds } from "../../../compiler/native-process";
import { keepLeadingMarks } from "../../../compiler/native-text";
import type { InstalledTypeScript } from "../installed-typescript";
import { guard } from "./watchdog";

/** What a compiler's search of the disk is reported to. */
interface Observer {
  folders: { noteEntries(folder: string): void };
  misses: { note(name: string): void };
  noteSetting(name: string): void;
}

/** TypeScript 7's process, or the thread that drives one, has ended before its work was done. */
export class CompilerStopped extends Error {
  constructor(what: string, options?: ErrorOptions) {
    super(`${what} stopped unexpectedly, as when it is killed or runs out of memory, so try again.`, options);
    this.stack = this.message;
  }
}

/** TypeScript 7's API and its compiler process, which ends with this one. */
export class Connection {
  readonly native: NativeModules;
  hasStopped = false;
  private readonly callOffWatchdog: () => void;
  private observer: Observer | undefined;

  constructor({ manifest, version }: InstalledTypeScript, follows = false) {
    const load = loaderOf(manifest, version);
    const sync = load("sync") as NativeModules["sync"];
    const syntax = nativeSyntax(load("ast") as Parameters<typeof nativeSyntax>[0]);
    const fileSystem = load("fs") as NativeModules["fs"];
    const api = withDescriptors(
      () => new sync.API({ cwd: process.cwd(), fs: follows ? this.reportingDisk(fileSystem) : undefined }),
    );
    this.callOffWatchdog = guard(processOf(api));
    keepLeadingMarks(api);
    whenProcessEnds(api, (cause) => {
      this.hasStopped = true;
      return new CompilerStopped(`The native compiler of TypeScript ${version}`, { cause });
    });
    this.native = { sync, syntax, fs: fileSystem, api };
  }

  /** Tells an observer where the compiler looks while it answers. */
  observing<Result>(observer: Observer, ask: () => Result): Result {
    const outer = this.observer;
    this.observer = observer;
    try {
      return ask();
    } finally {
      this.observer = outer;
    }
  }

  /** Frees something in the compiler's process. A process that has ended holds nothing. */
  release(held: { dispose(): void }): void {
    try {
      if (!this.hasStopped) held.dispose();
    } catch (error) {
      if (!(error instanceof CompilerStopped)) throw error;
    }
  }

  close(): void {
    this.release({ dispose: () => this.native.api.close() });
    this.callOffWatchdog();
    this.hasStopped = true;
  }

  private reportingDisk({ serverFS }: NativeModules["fs"]): Sync.ClientSpawnOptions["fs"] {
    const probe = (name: string): typeof serverFS.useOS => {
      if (!fs.existsSync(name)) this.observer?.misses.note(name);
      else if (name.endsWith("/package.json")) this.observer?.noteSetting(name);
      return serverFS.useOS;
    };
    const list = (folder: string): typeof serverFS.useOS => {
      this.observer?.folders.noteEntries(folder);
      return serverFS.useOS;
    };
    return {
      fileExists: probe,
      directoryExists: probe,
      getAccessibleEntries: list,
      readFile: serverFS.useOS,
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.useOS,
      removeFile: serverFS.useOS,
    };
  }
}

/** The API is made of ES modules. Jest replaces `require` with one that cannot load those, so Node's own is fetched from outside its sandbox. */
function loaderOf(main: string, version: string): (subpath: string) => unknown {
  const outer = vm.runInThisContext("process") as NodeJS.Process;
  if (!outer.features.require_module) {
    throw new Error(
      `TypeScript ${version}'s API needs Node 20.19, 22.12 or later, and this is ${process.version}. Update Node, or install typescript@6.`,
    );
  }
  const load = outer.getBuiltinModule("node:module").createRequire(main);
  return (subpath) => {
    try {
      return load(`typescript/${subpath}`) as unknown;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
      throw new Error(`TypeScript ${version} has no stable JavaScript API. Install typescript@7.1 or later.`, {
        cause: error,
      });
    }
  };
}
