// What the floors do with TypeScript 7's API. Nothing is read about tags or types, and nothing is rewritten.
import fs from "node:fs";
import path from "node:path";
import { API } from "typescript-7/sync";

export function openProgram(tsconfig) {
  const api = new API({ cwd: process.cwd() });
  const { fileNames: rootFiles, options: compilerOptions } = api.parseConfigFile(path.resolve(tsconfig));
  const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation.createdPrograms;
  return { api, program };
}

/** Resolves the calls that asked-calls.js recorded, in one batch for each file. Gives the number that have a signature. */
export function resolveAsked({ api, program }, asked) {
  const { checker } = program.getProject();
  let resolved = 0;
  for (const [file, places] of Object.entries(JSON.parse(fs.readFileSync(asked, "utf8")))) {
    const calls = places.map(([kind, pos, end]) => {
      let node = program.getSourceFile(file);
      while (node.kind !== kind || node.pos !== pos || node.end !== end)
        node = node.forEachChild((child) => (child.pos <= pos && end <= child.end ? child : undefined));
      return node;
    });
    resolved += api.batch(...calls.map((call) => checker.getResolvedSignature.gen(call))).filter(Boolean).length;
  }
  return resolved;
}
