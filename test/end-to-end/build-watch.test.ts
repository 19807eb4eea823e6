import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { BuildWatcher, eventually } from "../support/build-watcher";
import { linkedProject } from "../support/project";
import { defaultToolchain, seven } from "../support/toolchains";

const port = (tries: number) => `export interface Port { send(/** @default ${tries} */ tries?: number): void }\n`;
const files = {
  "src/port.ts": port(3),
  "src/index.ts": 'export * from "./port";\n',
  "src/main.ts": 'import type { Port } from "./index";\nexport const use = (port: Port) => port.send();\n',
};
const compilerOptions = { lib: ["es5"], sourceMap: true };
const onPosix = process.platform === "win32" ? describe.skip : describe;

/** Runs before each of the command's processes. The files `hold` and `kill` steer the next whole pass. */
const STEERING = `
const fs = require("node:fs");
if (/whole-pass/.test(process.argv[1])) {
  while (fs.existsSync("hold")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  const processes = require("node:child_process");
  const { spawn } = processes;
  processes.spawn = (...args) => {
    const child = spawn(...args);
    if (fs.existsSync("kill")) fs.rmSync("kill"), child.kill("SIGKILL");
    return child;
  };
}`;

/** Each running process, as its number and its parent's. */
function processes(): number[][] {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" }).trim().split("\n");
  return rows.filter((row) => !row.includes("Z")).map((row) => row.trim().split(/\s+/, 2).map(Number));
}

function descendantsOf(parent: number, all = processes()): number[] {
  return all.filter((row) => row[1] === parent).flatMap(([id]) => [id!, ...descendantsOf(id!, all)]);
}

const runningAmong = (ids: number[]) => processes().filter(([id]) => ids.includes(id!));

describe.each([
  ["6", defaultToolchain],
  ["7", seven],
])("build --watch on TypeScript %s", (version, toolchain) => {
  let project, watcher: BuildWatcher;
  beforeAll(async () => {
    project = linkedProject({ files: { ...files, "steering.cjs": STEERING }, compilerOptions, toolchain });
    watcher = new BuildWatcher(project.folder, { NODE_OPTIONS: "--require ./steering.cjs" });
    await watcher.after(() => {});
  });
  afterAll(() => watcher.stop());
  const after = async (edits) => (await watcher.after(() => project.write(edits))).projects[0];

  test("a caller behind `export *` has its final bytes before the whole pass starts", async () => {
    project.write({ hold: "", "src/port.ts": port(40) });
    await eventually(() => expect(project.read("out/main.js")).toContain("send(40)"));
    await eventually(() => expect(fs.readdirSync(project.path("out"))).toHaveLength(6));
    const stamps = () => ["out/main.js", "out/main.js.map"].map((name) => fs.statSync(project.path(name)).ctimeMs);
    const early = stamps();
    const { projects } = await watcher.after(() => fs.rmSync(project.path("hold")));
    expect(projects[0].written).toEqual(["out/main.js", "out/main.js.map"]);
    expect(stamps()).toEqual(early);
  });

  test("a file in a new folder is built", async () => {
    expect((await after({ "src/new/one.ts": "export {};" })).written).toContain("out/new/one.js");
  });

  test("it outlives a broken tsconfig and a missing reference", async () => {
    const [config, output] = [project.read("tsconfig.json"), project.readAll()];
    expect((await after({ "tsconfig.json": config.slice(0, -1) })).diagnostics).not.toEqual([]);
    project.write({ "tsconfig.json": JSON.stringify({ ...JSON.parse(config), references: [{ path: "gone" }] }) });
    await eventually(() => expect(watcher.stderr).toMatch(/^error: .*which does not exist/));
    expect((await after({ "tsconfig.json": config })).diagnostics).toEqual([]);
    expect(project.readAll()).toEqual(output);
  });

  if (version !== "7") return;

  onPosix("its processes", () => {
    test("may be killed, while idle or in a build", async () => {
      await eventually(() => expect(descendantsOf(watcher.process.pid!).length).toBe(3));
      process.kill(descendantsOf(watcher.process.pid!)[1]!, "SIGKILL");
      expect((await after({ kill: "", "src/port.ts": port(5) })).diagnostics).toEqual([]);
      expect([project.read("out/main.js"), fs.existsSync(project.path("kill"))]).toEqual([
        expect.stringContaining("send(5)"),
        false,
      ]);
    });

    test("end with it", async () => {
      await eventually(() => expect(descendantsOf(watcher.process.pid!).length).toBe(3));
      const started = descendantsOf(watcher.process.pid!);
      await watcher.stop();
      expect(watcher.process.signalCode).toBe("SIGTERM");
      await eventually(() => expect(runningAmong(started)).toEqual([]));
    });
  });
});

test("a watcher whose first build could not write tries again after an edit, and when the path is free", async () => {
  const project = linkedProject({ files: { ...files, "out/main.js/x": "" }, compilerOptions, toolchain: seven });
  const watcher = new BuildWatcher(project.folder);
  const failures = (times) => eventually(() => expect(watcher.stderr.match(/not be written/g)).toHaveLength(times));
  try {
    await failures(1);
    project.write({ "src/port.ts": port(4) });
    await failures(2);
    await watcher.after(() => fs.rmSync(project.path("out/main.js"), { recursive: true }));
    expect(project.read("out/main.js")).toContain("send(4)");
  } finally {
    await watcher.stop();
  }
});

onPosix.each(["SIGINT", "SIGTERM"])("%s in a build", (signal) => {
  function interrupted(script: string) {
    const project = linkedProject({ files: { ...files, "signal.cjs": script }, compilerOptions, toolchain: seven });
    const command = ["-r", "./signal.cjs", "node_modules/ts-inline-defaults/dist/cli/main.js", "build"];
    const run = () => execFileSync(process.execPath, command, { cwd: project.folder, stdio: "ignore" });
    expect(run).toThrow(expect.objectContaining({ signal }));
    return project;
  }

  test("ends a compiler that is not listening, and writes nothing", async () => {
    // A stopped process stands for a busy one: neither sees that its input has closed.
    const project = interrupted(`
      const [fs, processes] = [require("node:fs"), require("node:child_process")];
      const [{ spawn }, { readFileSync }] = [processes, fs];
      let compiler;
      processes.spawn = (...args) => { const child = spawn(...args); compiler ??= child; return child; };
      fs.readFileSync = (name, ...rest) => {
        if (/main\\.ts$/.test(name)) {
          fs.writeFileSync("compiler", String(compiler.pid));
          compiler.kill("SIGSTOP");
          process.kill(process.pid, "${signal}");
        }
        return readFileSync(name, ...rest);
      };`);
    const compiler = Number(project.read("compiler"));
    try {
      await eventually(() => expect(runningAmong([compiler])).toEqual([]), 20_000);
    } catch (error) {
      process.kill(compiler, "SIGKILL");
      throw error;
    }
    expect(project.readAll()).toEqual({});
  });

  test("lets the writing finish", () => {
    const project = interrupted(`
      const fs = require("node:fs");
      const { renameSync } = fs;
      fs.renameSync = (...args) => (renameSync(...args), process.kill(process.pid, "${signal}"));`);
    expect(fs.readdirSync(project.path("out"))).toEqual(
      ["index", "main", "port"].flatMap((name) => [`${name}.js`, `${name}.js.map`]),
    );
  });
});
