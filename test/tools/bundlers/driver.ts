import { fork, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { checkout } from "../../support/folders";
import type { Files, Project } from "../../support/project";
import { nodeFlags } from "../tool-project";

const PATIENCE = 90_000;

/** One of the scripts in fixtures/bundlers, running in a project. */
export class Driver {
  private readonly child: ChildProcess;
  private results = [];
  private output = "";

  constructor(
    private readonly project: Project,
    script: string,
  ) {
    fs.cpSync(path.join(checkout, "fixtures/bundlers"), project.path("drivers"), { recursive: true });
    const env = { ...process.env, NODE_ENV: undefined, NO_COLOR: "1" };
    this.child = fork(project.path(`drivers/${script}.mjs`), {
      cwd: project.folder,
      env,
      execArgv: nodeFlags,
      silent: true,
    });
    this.child.on("message", (result) => this.results.push(result));
    for (const stream of [this.child.stdout, this.child.stderr]) stream!.on("data", (text) => (this.output += text));
  }

  /** Gives the first result after a command. */
  async ask(command: string, settings?: object) {
    this.results = [];
    this.child.send({ command, settings });
    await this.poll(() => expect(this.results).not.toEqual([]));
    return this.results[0];
  }

  /** Edits files under a watcher, and waits for a result that matches. */
  async edit(files: Files, expected: object, look?: () => Promise<unknown>): Promise<void> {
    this.results = [];
    let written = 0;
    await this.poll(async () => {
      // A watcher starts just after its build ends, so a first write can be missed.
      if (Date.now() - written > 5000) {
        this.project.write(files);
        written = Date.now();
      }
      await look?.();
      expect(this.results.at(-1) ?? {}).toMatchObject(expected);
    });
  }

  stop(): void {
    this.child.kill();
  }

  private async poll(check: () => unknown): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    for (;;) {
      try {
        return void (await check());
      } catch (error) {
        if (Date.now() > deadline || this.child.exitCode !== null)
          throw new Error(`${error.message}\n${this.output}`, { cause: error });
      }
      await delay(50);
    }
  }
}
