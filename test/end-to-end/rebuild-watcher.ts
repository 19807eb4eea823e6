import { spawn, type ChildProcess } from "node:child_process";
import { setTimeout as delay } from "node:timers/promises";
import type { Files, Project } from "../support/project";
import { tsPatchEnvironment } from "../support/toolchains";

const STARTED = "File change detected";
const FINISHED = "Watching for file changes";

/** A running `tspc --watch`. */
export class Watcher {
  private readonly child: ChildProcess;
  private output = "";

  constructor(
    private readonly project: Project,
    flags: string[],
  ) {
    const args = ["node_modules/ts-patch/bin/tspc.js", ...flags, "--watch", "--preserveWatchOutput"];
    const env = { ...process.env, ...tsPatchEnvironment(project.toolchain) };
    this.child = spawn(process.execPath, args, { cwd: project.folder, env });
    for (const stream of [this.child.stdout, this.child.stderr]) stream!.on("data", (text) => (this.output += text));
  }

  /** Waits for the build in progress, and gives what it printed. */
  async finished(): Promise<string> {
    if (!(await this.prints(FINISHED, 100_000))) throw new Error(`The build did not finish:\n${this.output}`);
    const { output } = this;
    this.output = "";
    return output.replaceAll("\r\n", "\n");
  }

  async rebuild(files: Files): Promise<string> {
    // tsc says that it is watching just before it starts to, so a first write can be missed.
    for (let attempt = 0; attempt < 5; attempt++) {
      this.project.write(files);
      if (await this.prints(STARTED, 5000)) return this.finished();
    }
    throw new Error(`The edit started no build:\n${this.output}`);
  }

  stop(): void {
    this.child.kill();
  }

  private async prints(text: string, patience: number): Promise<boolean> {
    for (let waited = 0; waited < patience && this.child.exitCode === null; waited += 20) {
      if (this.output.includes(text)) return true;
      await delay(20);
    }
    return false;
  }
}
