// The cost of a Jest run on a warm cache, against plain ts-jest.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { installed, variants } = require("../corpus/staged-library");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const transforms = { plain: "ts-jest", plugin: "ts-inline-defaults/jest" };
const sizes = [
  { sources: 20, tests: 2 },
  { sources: 1000, tests: 50 },
];

function source(index, isFirstOfGroup) {
  const before = isFirstOfGroup
    ? "const previous = () => 0;"
    : `import { total as previous } from "./m${index - 1}.js";`;
  return `${before}
export interface Scale { apply(value: number, /** @default 2 */ factor?: number): number }
const scale: Scale = { apply: (value, factor) => value * (factor ?? 1) };
function add(value: number, step = 0) { return value + step; }
export function total(): number { return add(previous()) + scale.apply(1); }
`;
}

/** Each test loads a chain of sources, and passes only if it ran under the transform that was asked for. */
function stage(folder, { sources, tests }) {
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  const group = sources / tests;
  for (let index = 0; index < sources; index++) write(`src/m${index}.ts`, source(index, index % group === 0));
  for (let index = 0; index < tests; index++) {
    write(
      `test/t${index}.test.ts`,
      `import { total } from "../src/m${(index + 1) * group - 1}.js";
test("total", () => expect(total()).toBe(${group} * FACTOR));\n`,
    );
  }
  const compilerOptions = { module: "nodenext", target: "es2022", isolatedModules: true, plugins: variants.plugin };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("package.json", "{}");
  for (const [variant, transform] of Object.entries(transforms)) {
    const config = {
      transform: { "\\.ts$": transform },
      moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
      cacheDirectory: `<rootDir>/node_modules/.cache/${variant}`,
      globals: { FACTOR: variant === "plugin" ? 2 : 1 },
    };
    write(`jest.${variant}.json`, JSON.stringify(config));
  }
  fs.mkdirSync(path.join(folder, "node_modules"));
  const links = { "ts-inline-defaults": path.resolve(__dirname, "../.."), "ts-jest": installed("ts-jest") };
  for (const [name, target] of Object.entries(links)) {
    fs.symlinkSync(target, path.join(folder, "node_modules", name), "junction");
  }
}

function measure(folder, variant) {
  const jest = [path.join(installed("jest"), "bin/jest.js"), "-c", `jest.${variant}.json`, "-i", "--no-watchman"];
  const command = ["--require", require.resolve("./record-usage"), ...jest];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  const wall = (performance.now() - start) / 1e3;
  if (status !== 0) throw new Error(`Jest failed with ${transforms[variant]}:\n${stderr}`);
  const usage = JSON.parse(fs.readFileSync(path.join(folder, "resource-usage.json"), "utf8"));
  const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  console.error(`${transforms[variant]}: ${wall.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU`);
  return { wall, cpu };
}

function rowsFor(size, rounds) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bench-jest-")));
  try {
    stage(folder, size);
    const names = Object.keys(transforms);
    const cold = Object.fromEntries(names.map((variant) => [variant, measure(folder, variant)]));
    const warm = interleave(names, rounds, (variant) => measure(folder, variant));
    return names.map((variant) => {
      const cell = (samples, key) => {
        const [values, baseline] = [variant, "plain"].map((name) => [samples[name]].flat().map((one) => one[key]));
        return variant === "plain" ? `${median(values).toFixed(2)} s` : formatRatio(values, baseline);
      };
      const project = `${size.sources} sources, ${size.tests} tests`;
      return [project, transforms[variant], cell(warm, "wall"), cell(warm, "cpu"), cell(cold, "wall")];
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const heading = ["Project", "Transform", "Warm wall time", "Warm CPU time", "Cold wall time"];
  console.log(markdownTable([heading, ...sizes.flatMap((size) => rowsFor(size, rounds))]));
}

module.exports = { run };
