import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Project } from "../../support/project";

const PATIENCE = 90_000;

/** A watcher or a dev server, running in a project. */
export class Running {
  output = "";
  private readonly child: ChildProcess;

  constructor(project: Project, program: string, args: string[], env?: NodeJS.ProcessEnv) {
    const settings = { ...process.env, NODE_ENV: undefined, NO_COLOR: "1", ...env };
    // A group of its own lets `stop` end its workers too.
    this.child = spawn(program, args, { cwd: project.folder, env: settings, detached: true });
    for (const stream of [this.child.stdout, this.child.stderr]) stream!.on("data", (text) => (this.output += text));
  }

  /** Repeats a check until it passes. */
  async until(check: () => unknown): Promise<void> {
    for (const deadline = Date.now() + PATIENCE; ; await delay(300)) {
      try {
        return void (await check());
      } catch (error) {
        if (Date.now() > deadline || this.child.exitCode !== null)
          throw new Error(`${error.message}\n${this.output.slice(-2500)}`, { cause: error });
      }
    }
  }

  async stop(): Promise<void> {
    if (this.child.exitCode !== null) return;
    process.kill(-this.child.pid!, "SIGKILL");
    await once(this.child, "exit");
  }
}
