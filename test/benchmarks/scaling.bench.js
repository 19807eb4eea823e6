// How our own time and memory grow from a generated project of 10,000 calls to one of 100,000.
// Every file calls through a tagged interface.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { installed } = require("../corpus/staged-library");
const { generatedProject } = require("./generated-project");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const SIZES = ["10000", "100000"];
const COMPILERS = { 6: "typescript", 7: "typescript-7" };
const compilerOptions = { target: "es2022", module: "preserve", lib: ["es2022"], types: [], strict: true };

function write(folder, calls, alias) {
  fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  fs.symlinkSync(installed(alias), path.join(folder, "node_modules/typescript"), "junction");
  const sources = generatedProject(calls);
  // In this order, tsc's own recursion through imports stays shallow.
  const files = { ...sources, "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(sources) }) };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
}

function measure(folder, calls) {
  const command = ["--expose-gc", require.resolve("./own-cost"), "tsconfig.json"];
  const sample = JSON.parse(execFileSync(process.execPath, command, { cwd: folder, encoding: "utf8" }));
  if (sample.errors.length > 0) throw new Error(`The generated project has a diagnostic: ${sample.errors[0]}`);
  if (sample.bound < calls * 0.3) throw new Error(`Only ${sample.bound} of ${calls} calls were bound.`);
  return sample;
}

function measureFloor(folder, calls) {
  const command = [require.resolve("./resolve-floor.mjs"), "tsconfig.json", "asked.json"];
  const sample = JSON.parse(execFileSync(process.execPath, command, { cwd: folder, encoding: "utf8" }));
  if (sample.resolved < calls * 0.3) throw new Error(`Only ${sample.resolved} of ${calls} calls were resolved.`);
  return sample;
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "scaling-"));
  try {
    const projects = Object.keys(COMPILERS).flatMap((version) => SIZES.map((size) => `${version}/${size}`));
    const sizeOf = (project) => Number(path.basename(project));
    for (const project of projects) write(path.join(root, project), sizeOf(project), COMPILERS[path.dirname(project)]);
    const onSevenOf = (contender) => path.join(root, "7", path.basename(contender));
    const floors = SIZES.map((size) => `floor/${size}`);
    for (const floor of floors)
      execFileSync(process.execPath, [require.resolve("./asked-calls"), "tsconfig.json", "asked.json"], {
        cwd: onSevenOf(floor),
      });
    const samples = interleave([...projects, ...floors], rounds, (contender) =>
      floors.includes(contender)
        ? measureFloor(onSevenOf(contender), sizeOf(contender))
        : measure(path.join(root, contender), sizeOf(contender)),
    );
    const valuesOf = (version, key) => SIZES.map((size) => samples[`${version}/${size}`].map((sample) => sample[key]));
    const rows = Object.keys(COMPILERS).flatMap((version) => {
      return Object.entries({ seconds: ["Time", 2, "s"], mebibytes: ["Memory", 0, "MiB"] }).map(
        ([key, [label, digits, unit]]) => {
          const [small, large] = valuesOf(version, key);
          const shown = [small, large].map((values) => `${median(values).toFixed(digits)} ${unit}`);
          return [version, label, ...shown, formatRatio(large, small)];
        },
      );
    });
    const overSix = (version) =>
      SIZES.map((_, at) => formatRatio(valuesOf(version, "seconds")[at], valuesOf(6, "seconds")[at]));
    rows.push(["7 over 6", "Time", ...overSix(7), ""], ["The API's floor over 6", "Time", ...overSix("floor"), ""]);
    console.log(markdownTable([["TypeScript", "Our own", "10,000 calls", "100,000 calls", "Growth"], ...rows]));
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

module.exports = { run };
