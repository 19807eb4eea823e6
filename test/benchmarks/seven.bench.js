// The cost of the build command on TypeScript 7, against that compiler's own tsc, ttsc with no plugin, and the least
// that a build can cost which asks the compiler's API about calls.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { StagedLibrary, installed } = require("../corpus/staged-library");
const { installNode, laterNode } = require("../tools/later-nodes");
const { costHeadings, costRows, describeCost, errorsIn } = require("./costs");
const { markdownTable } = require("./markdown-table");
const { interleave } = require("./rounds");

const TTSC = path.join(__dirname, "peer/node_modules/ttsc/lib/launcher/ttsc.js");
const PLAIN = ["--project", "tsconfig.plain.json"];

const labels = { plain: "tsc 7", plugin: "build", peer: "ttsc, no plugin", floor: "tsc 7 beside the API" };
const commands = {
  plain: [process.execPath, path.join(installed("typescript-7"), "bin/tsc"), "--pretty", "false", ...PLAIN],
  plugin: [process.execPath, path.resolve(__dirname, "../../dist/cli/main.js"), "build", "-p", "tsconfig.plugin.json"],
  peer: [laterNode(22), TTSC, "--pretty", "false", ...PLAIN],
  floor: [process.execPath, require.resolve("./api-floor.mjs"), "tsconfig.plain.json", "asked.json"],
};

function measure(library, variant) {
  const outDir = library.outDir(variant === "plugin" ? "plugin" : "plain");
  fs.rmSync(outDir, { recursive: true, force: true });
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [require.resolve("./measure-tree"), ...commands[variant]],
    { cwd: library.folder, encoding: "utf8" },
  );
  if (status !== 0 || !fs.existsSync(outDir)) throw new Error(`${labels[variant]} failed:\n${stdout}${stderr}`);
  const sample = { ...library.readJson("resource-usage.json"), errors: errorsIn(stdout + stderr) };
  console.error(`${library.name}, ${labels[variant]}: ${describeCost(sample)}`);
  return sample;
}

function rowsFor(tagged, variants, rounds) {
  const library = new StagedLibrary("effect", { tagged });
  try {
    // This also warms the file cache.
    const asked = [require.resolve("./asked-calls"), "tsconfig.plugin.json", "asked.json"];
    spawnSync(process.execPath, asked, { cwd: library.folder, stdio: "inherit" });
    const samples = interleave(variants, rounds, (variant) => measure(library, variant));
    return costRows(library, labels, samples);
  } finally {
    library.remove();
  }
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  installNode(22);
  if (!fs.existsSync(TTSC))
    spawnSync("npm", ["install"], { cwd: path.join(__dirname, "peer"), stdio: ["ignore", 2, 2] });
  const variants = Object.keys(labels);
  const rows = [...rowsFor(false, ["plain", "plugin", "floor"], rounds), ...rowsFor(true, variants, rounds)];
  console.log(markdownTable([costHeadings, ...rows]));
}

module.exports = { run };
