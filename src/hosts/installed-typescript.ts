import { createRequire } from "node:module";
import path from "node:path";
import type { TypeScript } from "../compiler/classic";
import { PACKAGE_NAME } from "../options";

/** The project's own TypeScript, for hosts that are not handed one. It must have the JavaScript compiler's API. */
export function loadTypeScript(folder: string = process.cwd()): TypeScript {
  const typescript = requireFrom(folder) as Partial<TypeScript>;
  if (typeof typescript.createProgram === "function") return typescript as TypeScript;
  throw new Error(
    `TypeScript ${typescript.version} has no transformer API. Build with "${PACKAGE_NAME} build", or install typescript@6.`,
  );
}

function requireFrom(folder: string): unknown {
  for (const load of [createRequire(path.join(folder, "package.json")), require]) {
    try {
      return load(load.resolve("typescript"));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(`${PACKAGE_NAME} found no TypeScript from ${folder}. Install it: npm install --save-dev typescript`);
}
