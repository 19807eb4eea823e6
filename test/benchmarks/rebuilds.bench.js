// Rebuilds of effect with tags, on TypeScript 7: with nothing changed, after one edit under --watch, and memory over
// many edits. An edit has two times: until the quick pass has written its JavaScript, and until the whole pass has
// checked types, written the declarations and printed its report.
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

/** Each makes an edit, and gives the test of whether all the JavaScript that it changes has been written. */
function editsOf(library) {
  const read = (file) => fs.readFileSync(file, "utf8");
  const holding = (folder, text) =>
    fs
      .readdirSync(folder, { recursive: true })
      .map((name) => path.join(folder, name))
      .filter((file) => /\.[jt]s$/.test(file) && read(file).includes(text));
  const [home] = holding(path.join(library.folder, "src"), "interface AuditPort");
  const callers = holding(library.outDir("plugin"), 'port.send("ada", 3)');
  if (callers.length * 2 !== library.taggedCalls) throw new Error("The first build did not bind every tagged call.");
  const source = path.join(library.folder, "src", `${EDITED}.ts`);
  const [homeText, text] = [read(home), read(source)];
  return {
    code: (number) => {
      fs.writeFileSync(source, `${text}\nexport const edited = ${number};\n`);
      return () => read(path.join(library.outDir("plugin"), `${EDITED}.js`)).includes(`edited = ${number};`);
    },
    default: (number) => {
      fs.writeFileSync(home, homeText.replace("@default 3 */ retries", `@default ${number} */ retries`));
      return () => callers.every((file) => read(file).includes(`port.send("ada", ${number})`));
    },
  };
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
  try {
    const first = await timed(() => until(() => builds() > 0));
    const edits = editsOf(library);
    const times = { code: [], default: [], report: [] };
    const memory = [];
    for (let number = 1; number <= EDITS; number++) {
      const before = builds();
      const kind = number % 10 === 5 ? "default" : "code";
      const update = await timed(() => until(edits[kind](number)));
      times[kind].push(update);
      // The other edits follow at once, and so abandon the whole pass.
      if (number > 1 && number % (EDITS / 4) !== 0) continue;
      times.report.push(update + (await timed(() => until(() => builds() > before))));
      memory.push(`${memoryUnder(watcher.pid)} MB after ${number}`);
    }
    return { first, times, memory };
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
  const library = new StagedLibrary("effect", { tagged: true });
  try {
    for (const name of ["tsconfig.plain.json", "tsconfig.plugin.json"]) {
      const config = JSON.parse(fs.readFileSync(path.join(library.folder, name), "utf8"));
      library.writeJson(name, { ...config, compilerOptions: { ...config.compilerOptions, incremental: true } });
    }
    const { first, times, memory } = await watching(library);
    const { plain, plugin } = unchanged(library, rounds);
    const afterEdit = (time) => [seconds(time), `first build, ${seconds(first)}`, (time / first).toFixed(2)];
    console.log(
      markdownTable([
        ["effect with tags, TypeScript 7", "build", "Against", "Ratio"],
        ["Nothing changed", seconds(median(plugin)), `tsc, ${seconds(median(plain))}`, formatRatio(plugin, plain)],
        ["An edit of code, until its JavaScript is written", ...afterEdit(median(times.code))],
        ["The first such edit", ...afterEdit(times.code[0])],
        [
          `A new default, until its ${library.taggedCalls / 2} callers are written`,
          ...afterEdit(median(times.default)),
        ],
        ["An edit of code, until the diagnostics and declarations", ...afterEdit(median(times.report))],
      ]),
    );
    console.log(`\nThe idle watcher's processes, by the number of edits: ${memory.join(", ")}`);
  } finally {
    library.remove();
  }
}

module.exports = { run };
