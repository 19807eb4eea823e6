// A project of 1,000 modules, but for `src/mailer.ts`, which each benchmark writes and edits.
const fs = require("node:fs");
const path = require("node:path");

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

function writeProject(folder, options = {}) {
  const compilerOptions = {
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    strict: true,
    types: [],
    ...options,
  };
  fs.mkdirSync(path.join(folder, "src"));
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  for (let index = 0; index < FILES; index++) {
    fs.writeFileSync(path.join(folder, `src/module${index}.ts`), moduleText(index));
  }
}

module.exports = { FILES, writeProject };
