import fs from "node:fs";
import path from "node:path";
import { toolsFolder } from "../support/folders";
import { addPackedPackage } from "../support/packed-install";
import { Project, type ProjectOptions } from "../support/project";
import { type Run, run } from "../support/run";
import { laterNode } from "./later-nodes";

export const isOldest = process.env.TOOLS === "oldest";

/** A Node of this major version. `install.mjs` installs those after 20. */
export function nodeBinary(major: 20 | 22 | 24): string {
  return major === 20 ? process.execPath : laterNode(major);
}

/** webpack 5.50 hashes with MD4, which Node offers only on request. */
export const nodeFlags = isOldest ? ["--openssl-legacy-provider"] : [];

export const bunBinary = path.join(toolsFolder("newest"), "node_modules/bun/bin/bun.exe");

/**
 * A project with the packed package, inside the set's folder. So every tool of the set resolves from it with no
 * link, as some need. Its TypeScript is the set's, unless a `toolchain` is given.
 */
export class ToolProject extends Project {
  constructor(options: ProjectOptions = {}) {
    super({ ...options, parent: process.env.TOOL_PROJECTS_FOLDER });
    addPackedPackage(this);
    if (options.toolchain) this.linkTools();
  }

  /** The script behind a package's command. */
  bin(name: string, command = name): string {
    const folder = path.join(toolsFolder(), "node_modules", name);
    const { bin } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    return path.join(folder, typeof bin === "string" ? bin : bin[command]);
  }

  exec(program: string, args: string[], env?: NodeJS.ProcessEnv): Run {
    return run(program, args, { cwd: this.folder, env: { NODE_ENV: undefined, NO_COLOR: "1", ...env } });
  }
}

export const port = (tries: number | string) =>
  `export interface Port {\n  send(/** @default ${tries} */ tries?: number, /** @callerLineNumber */ line?: number): string;\n}\n`;

/** `src/main.ts` prints `tries=3 line=3`, with a default that it sees only through `import type`. */
export const portSources = {
  "src/port.ts": port(3),
  "src/main.ts": `import type { Port } from "./port.js";
const port: Port = { send: (tries, line) => \`tries=\${tries} line=\${line}\` };
console.log(port.send());
`,
};
