import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { bin } from "../cli/run-command";

/** Repeats an assertion until it holds, and throws its last failure if it never does. */
export async function eventually(assertion: () => void, patience = 60_000): Promise<void> {
  for (const end = Date.now() + patience; ; await setTimeout(25)) {
    try {
      return assertion();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** A running `build --watch --json`. */
export class BuildWatcher {
  readonly process: ChildProcess;
  stderr = "";
  private stdout = "";
  private readonly closed: Promise<unknown>;

  constructor(cwd: string, env: NodeJS.ProcessEnv = {}) {
    this.process = spawn(process.execPath, [bin, "build", "--watch", "--json"], {
      cwd,
      env: { ...process.env, ...env },
    });
    this.process.stdout!.on("data", (chunk) => (this.stdout += chunk));
    this.process.stderr!.on("data", (chunk) => (this.stderr += chunk));
    this.closed = once(this.process, "close");
  }

  /** One for each build so far. */
  get reports() {
    return (this.stdout.match(/^\{$[^]*?^\}$/gm) ?? []).map((text) => JSON.parse(text));
  }

  /** Makes an edit, and gives the report that follows. */
  async after(edit: () => void) {
    const { length } = this.reports;
    edit();
    await eventually(() => expect(this.reports.length).toBeGreaterThan(length));
    return this.reports[length];
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.closed;
  }
}
