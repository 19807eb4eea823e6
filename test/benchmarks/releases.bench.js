// What diff of a published package against itself costs, beside one check of its declarations by tsc.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { packages } = require("../releases/packages");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const installed = path.join(__dirname, "../releases/node_modules");
const bin = path.join(__dirname, "../../dist/cli/main.js");

/** The settings with which diff reads a release. */
const compilerOptions = {
  target: "esnext",
  lib: ["esnext"],
  module: "preserve",
  strict: true,
  types: [],
  noEmit: true,
};

function measure(folder, args) {
  const start = performance.now();
  const preload = ["--require", path.join(__dirname, "record-usage.js")];
  const run = spawnSync(process.execPath, [...preload, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  const wall = (performance.now() - start) / 1e3;
  const usage = JSON.parse(fs.readFileSync(path.join(folder, "resource-usage.json"), "utf8"));
  return { ...run, wall, cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6, memory: usage.maxRSS / 1024 };
}

function rowOf(name, folder, rounds) {
  const library = path.join(installed, name);
  const files = fs
    .readdirSync(library, { recursive: true })
    .filter((file) => /\.d\.[cm]?ts$/.test(file) && !file.includes("node_modules"))
    .map((file) => path.join(library, file));
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const commands = { tsc: [require.resolve("typescript/lib/tsc.js")], diff: [bin, "diff", library, library, "--json"] };
  const { tsc, diff } = interleave(["tsc", "diff"], rounds, (one) => measure(folder, commands[one]));
  if (diff[0].status !== 0) throw new Error(`diff of ${name} exited ${diff[0].status}. ${diff[0].stderr}`);
  const all = (samples, key) => samples.map((sample) => sample[key]);
  return [
    name,
    String(JSON.parse(diff[0].stdout).compared),
    `${median(all(tsc, "wall")).toFixed(2)} s`,
    ...["wall", "cpu", "memory"].map((key) => formatRatio(all(diff, key), all(tsc, key))),
  ];
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  if (!fs.existsSync(installed)) throw new Error("Its packages are not installed. Run npm ci --prefix test/releases.");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "releases-"));
  try {
    const rows = Object.keys(packages).map((name) => rowOf(name, folder, rounds));
    console.log(markdownTable([["Package", "Compared", "tsc", "Wall time", "CPU time", "Peak memory"], ...rows]));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { run };
