// The start of a 200-file program under tsx, with and without `ts-inline-defaults/register`.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const FILES = 200;
const checkout = path.resolve(__dirname, "../..");
const tsx = path.join(checkout, "test/tools/newest/node_modules/tsx");

/** Each module calls a tagged logger, a method with an interface's default, and a function with an initializer. */
const source = (index) => `import { log, port } from "./shared.js";
${index > 0 ? `import { total as before } from "./file${index - 1}.js";` : "const before = 0;"}
export class Item${index} {
  constructor(private readonly weight = 1) {}
  scale(value: number, factor = 1): number { return value * factor * this.weight; }
}
export const total: number = before + new Item${index}().scale(port.send()) + log("loaded");
`;

function stage() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "runner-bench-")));
  const compilerOptions = { module: "nodenext", target: "es2022", strict: true, types: [], noEmit: true };
  const plugins = [{ transform: "ts-inline-defaults", transformProgram: true }];
  const files = {
    "package.json": JSON.stringify({ type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, plugins } }),
    "shared.ts": `export interface Port { send(/** @default 3 */ tries?: number): number }
export const port: Port = { send: (tries) => tries ?? 0 };
export function log(text: string, /** @callerLineNumber */ line = 0) { return Math.sign(line); }`,
    "main.ts": `import { total } from "./file${FILES - 1}.js";\nconsole.log(total);`,
    ...Object.fromEntries(Array.from({ length: FILES }, (_, index) => [`file${index}.ts`, source(index)])),
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(path.join(folder, "node_modules"));
  const packages = { tsx, typescript: path.join(checkout, "node_modules/typescript"), "ts-inline-defaults": checkout };
  for (const [name, target] of Object.entries(packages))
    fs.symlinkSync(target, path.join(folder, "node_modules", name), "junction");
  return folder;
}

/** tsx keeps its own cache in the temporary folder, so each contender has one to itself. */
function start(folder, isBound, isCold) {
  const temporary = path.join(folder, "node_modules", isBound ? ".bound" : ".plain");
  const caches = isBound ? [temporary, path.join(folder, "node_modules/.cache")] : [temporary];
  for (const cache of isCold ? caches : []) fs.rmSync(cache, { recursive: true, force: true });
  fs.mkdirSync(temporary, { recursive: true });
  const flags = ["--import", "tsx", ...(isBound ? ["--import", "ts-inline-defaults/register"] : [])];
  const env = { ...process.env, TMPDIR: temporary, NO_COLOR: "1" };
  const began = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "main.ts"], { cwd: folder, env, encoding: "utf8" });
  const seconds = (performance.now() - began) / 1e3;
  if (stdout.trim() !== String(isBound ? FILES * 4 : 0)) throw new Error(`The program printed:\n${stdout}${stderr}`);
  return seconds;
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  if (!fs.existsSync(tsx)) throw new Error("tsx is not installed. Run: node test/tools/install.mjs");
  const folder = stage();
  try {
    const rows = ["Cold", "Warm"].map((state) => {
      const { plain, bound } = interleave(["plain", "bound"], rounds, (name) =>
        start(folder, name === "bound", state === "Cold"),
      );
      return [state, ...[plain, bound].map((all) => `${median(all).toFixed(2)} s`), formatRatio(bound, plain)];
    });
    console.log(markdownTable([["Start", "tsx", "tsx and register", "Ratio"], ...rows]));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { run };
