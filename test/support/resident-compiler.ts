import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import type { FileChange } from "../../src/project";
import { checkout, dependency } from "./folders";
import type { Project } from "./project";
import type { Run } from "./run";
import { defaultToolchain, tsPatchEnvironment } from "./toolchains";

export type Changes = [name: string, change: FileChange][];

/** ts-patch's compiler in a process that stays, since starting `tspc` costs far more than building a small project. */
export class ResidentCompiler {
  private readonly child = fork(path.join(__dirname, "resident-compiler-process.js"), [dependency("ts-patch")], {
    env: { ...process.env, ...tsPatchEnvironment(defaultToolchain) },
    execArgv: [],
  });
  private queue: Promise<unknown> = Promise.resolve();

  tspc(project: Project, ...args: string[]): Promise<Run> {
    return this.ask("run", project.folder, args);
  }

  /** Starts `tspc --watch`, and gives what its first build prints. It replaces the project's earlier watcher. */
  watch(project: Project, ...args: string[]): Promise<string> {
    return this.ask("watch", project.folder, args);
  }

  /** Tells a watcher of files that were written, and gives what it prints until it is idle. */
  notify(project: Project, changes: Changes): Promise<string> {
    return this.ask("notify", project.folder, changes);
  }

  stopWatching(project: Project): Promise<void> {
    return this.ask("stopWatching", project.folder);
  }

  /** Makes one function in `dist/` do nothing but give `result`, until `restore`. */
  stub(file: string, member: string, result?: unknown): Promise<void> {
    return this.ask("stub", path.join(checkout, "dist", file), member, result);
  }

  restore(): Promise<void> {
    return this.ask("restore");
  }

  async stop(): Promise<void> {
    if (this.child.kill()) await once(this.child, "exit");
  }

  private ask<Result>(command: string, ...args: unknown[]): Promise<Result> {
    const { child } = this;
    const send = () =>
      new Promise<Result>((resolve, reject) => {
        const onExit = (status) => reject(new Error(`The compiler's process exited with ${status}.`));
        child.once("exit", onExit);
        child.once("message", ({ result, error }: { result: Result; error?: string }) => {
          child.off("exit", onExit);
          if (error) reject(new Error(error));
          else resolve(result);
        });
        child.send({ command, args }, (error) => error && reject(error));
      });
    return (this.queue = this.queue.then(send, send));
  }
}
