// Rebuilds of effect on TypeScript 7: with nothing changed, after one edit under --watch, and memory over many edits.
const { execFileSync, spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout } = require("node:timers/promises");
const { StagedLibrary, installed } = require("../corpus/staged-library");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const BUILD = [path.resolve(__dirname, "../../dist/cli/main.js"), "build", "-p", "tsconfig.plugin.json"];
const TSC = [path.join(installed("typescript-7"), "bin/tsc"), "-p", "tsconfig.plain.json"];
const EDITED = "Duration";
const EDITS = 200;

const seconds = (milliseconds) => `${(milliseconds / 1e3).toFixed(2)} s`;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The resident megabytes of a process and all that it has started. */
function memoryUnder(root) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
  const rows = table.split("\n").map((row) => row.trim().split(/\s+/).map(Number));
  const sum = ([id, , own]) => rows.filter((row) => row[1] === id).reduce((total, row) => total + sum(row), own);
  return Math.round(sum(rows.find(([id]) => id === root)) / 1024);
}

async function watching(library) {
  const watcher = spawn(process.execPath, [...BUILD, "--watch"], { cwd: library.folder, stdio: ["ignore", "pipe", 2] });
  const closed = once(watcher, "close");
  let printed = "";
  watcher.stdout.on("data", (chunk) => (printed += chunk));
  const builds = () => printed.split("Watching for file changes").length - 1;
  const until = async (holds) => {
    for (const end = Date.now() + 300_000; !holds(); await setTimeout(5))
      if (watcher.exitCode !== null || Date.now() > end) throw new Error(`The watcher has stalled:\n${printed}`);
  };
  const source = path.join(library.folder, "src", `${EDITED}.ts`);
  const output = path.join(library.outDir("plugin"), `${EDITED}.js`);
  const text = fs.readFileSync(source, "utf8");
  const edit = (number) => {
    fs.writeFileSync(source, `${text}\nexport const edited = ${number};\n`);
    return until(() => fs.readFileSync(output, "utf8").includes(`edited = ${number};`));
  };
  try {
    const first = await timed(() => until(() => builds() > 0));
    const [updates, settled, memory] = [[], [], []];
    for (let number = 1; number <= EDITS; number++) {
      const before = builds();
      updates.push(await timed(() => edit(number)));
      // The other edits follow at once, and so abandon the whole pass.
      if (number % (EDITS / 4) !== 0) continue;
      settled.push(updates.at(-1) + (await timed(() => until(() => builds() > before))));
      memory.push(memoryUnder(watcher.pid));
    }
    return { first, update: median(updates), settled: median(settled), memory };
  } finally {
    watcher.kill();
    await closed;
  }
}

function unchanged(library, rounds) {
  const runOnce = (variant) => {
    const start = performance.now();
    const { status, stdout } = spawnSync(process.execPath, variant === "plain" ? TSC : BUILD, { cwd: library.folder });
    if (status !== 0) throw new Error(`The ${variant} build ended with ${status}:\n${stdout}`);
    return performance.now() - start;
  };
  runOnce("plain");
  return interleave(["plain", "plugin"], rounds, runOnce);
}

/** @param {{ rounds: number }} options */
async function run({ rounds }) {
  const library = new StagedLibrary("effect");
  try {
    for (const name of ["tsconfig.plain.json", "tsconfig.plugin.json"]) {
      const config = JSON.parse(fs.readFileSync(path.join(library.folder, name), "utf8"));
      library.writeJson(name, { ...config, compilerOptions: { ...config.compilerOptions, incremental: true } });
    }
    const { first, update, settled, memory } = await watching(library);
    const { plain, plugin } = unchanged(library, rounds);
    const afterEdit = (time) => [seconds(time), `first build, ${seconds(first)}`, (time / first).toFixed(2)];
    console.log(
      markdownTable([
        ["effect on TypeScript 7", "build", "Against", "Ratio"],
        ["Nothing changed", seconds(median(plugin)), `tsc, ${seconds(median(plain))}`, formatRatio(plugin, plain)],
        ["An edit, until its JavaScript is written", ...afterEdit(update)],
        ["An edit, until the report", ...afterEdit(settled)],
      ]),
    );
    console.log(`\nThe idle watcher's processes, after each ${EDITS / 4} edits: ${memory.join(", ")} MB`);
  } finally {
    library.remove();
  }
}

module.exports = { run };
