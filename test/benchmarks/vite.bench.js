// The time for Vite's dev server to take in one edit, against its first build of a 1,000-file project.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { markdownTable } = require("./markdown-table");
const { formatRatio, median } = require("./rounds");

const FILES = 1000;

/** Each module has an interface, a class and functions with defaults, and calls those of the two that it imports. */
function moduleText(index) {
  const imported = [2 * index + 1, 2 * index + 2].filter((other) => other < FILES);
  return `import type { Mailer } from "./mailer";
${imported.map((n) => `import { Store${n}, format${n}, run${n} } from "./module${n}";`).join("\n")}

export interface Entry${index} { id: number; name: string; tags: string[] }

export class Store${index} {
  private readonly entries = new Map<number, Entry${index}>();
  constructor(readonly capacity = ${index + 1}) {}
  add(name: string, tag = "new"): Entry${index} {
    const entry = { id: this.entries.size, name, tags: [tag] };
    if (this.entries.size < this.capacity) this.entries.set(entry.id, entry);
    return entry;
  }
  find(prefix: string, limit = 10): Entry${index}[] {
    return [...this.entries.values()].filter((entry) => entry.name.startsWith(prefix)).slice(0, limit);
  }
}

export function format${index}(entry: Entry${index}, separator = ", "): string {
  return [entry.name.trim(), ...entry.tags.map((tag) => tag.toUpperCase())].join(separator);
}

export function run${index}(mailer: Mailer): string[] {
  const lines: string[] = [];
${imported.map((n) => `  const store${n} = new Store${n}();\n  lines.push(format${n}(store${n}.add("a")), ...run${n}(mailer));`).join("\n")}
  ${index % 100 === 0 ? 'mailer.send("ada");' : ""}
  return lines;
}
`;
}

function writeProject(folder) {
  const compilerOptions = { target: "es2022", module: "esnext", moduleResolution: "bundler", strict: true, types: [] };
  fs.mkdirSync(path.join(folder, "src"));
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  for (let index = 0; index < FILES; index++) {
    fs.writeFileSync(path.join(folder, `src/module${index}.ts`), moduleText(index));
  }
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "vite-bench-")));
  try {
    writeProject(folder);
    const samples = Array.from({ length: rounds }, () => {
      const args = [path.join(__dirname, "vite-updates.mjs"), folder, String(FILES)];
      const stdio = ["ignore", "pipe", "inherit"];
      const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio, timeout: 600_000 });
      console.error(output.trim());
      return JSON.parse(output);
    });
    const rows = ["wall", "cpu"].map((clock) => {
      const first = samples.map((sample) => sample.first[clock]);
      const update = samples.map((sample) => median(sample.updates.map((one) => one[clock])));
      const times = [first, update].map((values) => `${median(values).toFixed(0)} ms`);
      return [clock === "wall" ? "Wall time" : "CPU time", ...times, formatRatio(update, first)];
    });
    console.log(markdownTable([["", "First build", "Update", "Ratio"], ...rows]));
    const check = median(samples.flatMap(({ checks }) => checks.map(({ cpu }) => cpu)));
    console.log(
      `\nThe check of all other modules, in the background after each update: ${check.toFixed(0)} ms of CPU time.`,
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { run };
