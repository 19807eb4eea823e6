import { spawn, type ChildProcess } from "node:child_process";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { installedProject } from "../../support/packed-install";
import type { Files, Project, ProjectOptions } from "../../support/project";
import { node, type Run } from "../../support/run";

const JEST = ["--experimental-vm-modules", "--no-warnings", "node_modules/jest/bin/jest.js", "--no-watchman"];
const env = { JEST_WORKER_ID: undefined, CI: undefined, FORCE_COLOR: "0" };

/** A project with the packed package, Jest and ts-jest. */
export function jestProject(options: ProjectOptions, config: object = {}, tsJestOptions: object = {}): Project {
  const project = installedProject({ tools: ["jest", "ts-jest"], ...options });
  project.write({ "src/globals.d.ts": "declare const test: any, expect: any, jest: any, process: any;\n" });
  configure(project, config, tsJestOptions);
  return project;
}

export function configure(project: Project, config: object = {}, tsJestOptions: object = {}): void {
  const defaults = {
    transform: { "\\.tsx?$": ["ts-inline-defaults/jest", tsJestOptions] },
    cacheDirectory: "<rootDir>/node_modules/.cache/jest",
    moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
  };
  project.write({ "jest.config.json": JSON.stringify({ ...defaults, ...config }) });
}

export interface JestRun extends Run {
  /** What the tests gave to `show`, by label. */
  shown: Record<string, string>;
  /** The message of each test file that failed, by its base name. */
  failures: Record<string, string>;
}

/** Code for a test file that prints a value. Its text stays the same whatever the value is. */
export function show(label: string, expression: string): string {
  return `test("${label}", () => { process.stdout.write("\\nshown ${label}=" + ${expression} + "\\n"); });\n`;
}

function shownIn(output: string): Record<string, string> {
  return Object.fromEntries([...output.matchAll(/^shown (.*?)=(.*)$/gm)].map(([, label, value]) => [label, value]));
}

export function runJest(project: Project, ...flags: string[]): JestRun {
  const results = "node_modules/.cache/results.json";
  project.write({ [results]: "{}" });
  const run = node([...JEST, "--json", `--outputFile=${results}`, ...flags], { cwd: project.folder, env });
  const { testResults = [] } = JSON.parse(project.read(results));
  const failed = testResults.filter(({ status }) => status === "failed");
  const failures = Object.fromEntries(failed.map(({ name, message }) => [path.basename(name), message]));
  return { ...run, shown: shownIn(run.output), failures };
}

/** A running Jest in watch mode. */
export class JestWatcher {
  private readonly child: ChildProcess;
  private output = "";

  constructor(
    private readonly project: Project,
    ...flags: string[]
  ) {
    this.child = spawn(process.execPath, [...JEST, ...flags], { cwd: project.folder, env: { ...process.env, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr]) stream!.on("data", (text) => (this.output += text));
  }

  /** Waits for a run in which every label has been shown. */
  async shows(...labels: string[]): Promise<Record<string, string>> {
    await this.until(() => /Ran all test suites/.test(this.output) && labels.every((l) => l in shownIn(this.output)));
    return shownIn(this.output);
  }

  async prints(text: string): Promise<void> {
    await this.until(() => this.output.includes(text));
  }

  edit(files: Files): void {
    this.output = "";
    this.project.write(files);
  }

  async stop(): Promise<void> {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return;
    const exited = new Promise((resolve) => this.child.once("exit", resolve));
    this.child.kill();
    await exited;
  }

  private async until(holds: () => boolean): Promise<void> {
    for (let waited = 0; !holds(); waited += 50) {
      if (waited > 90_000 || this.child.exitCode !== null) throw new Error(`Jest did not get there:\n${this.output}`);
      await delay(50);
    }
  }
}
