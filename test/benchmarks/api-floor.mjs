// Usage: node api-floor.mjs TSCONFIG ASKED
// The least that a build on TypeScript 7 can cost if it asks the API about calls. The real tsc checks and emits. Beside
// it, the API opens the program and resolves the calls that asked-calls.js recorded, in one batch for each file.
// Nothing is read about tags or types, and nothing is rewritten.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { API } from "typescript-7/sync";

const [tsconfig, asked] = process.argv.slice(2);
const tsc = path.resolve(import.meta.dirname, "../../node_modules/typescript-7/bin/tsc");
spawn(process.execPath, [tsc, "--pretty", "false", "--project", tsconfig], { stdio: "inherit" }).on(
  "exit",
  (status) => (process.exitCode = status ?? 1),
);

const api = new API({ cwd: process.cwd() });
const { fileNames: rootFiles, options: compilerOptions } = api.parseConfigFile(path.resolve(tsconfig));
const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation.createdPrograms;
const { checker } = program.getProject();

for (const [file, places] of Object.entries(JSON.parse(fs.readFileSync(asked, "utf8")))) {
  const calls = places.map(([kind, pos, end]) => {
    let node = program.getSourceFile(file);
    while (node.kind !== kind || node.pos !== pos || node.end !== end)
      node = node.forEachChild((child) => (child.pos <= pos && end <= child.end ? child : undefined));
    return node;
  });
  api.batch(...calls.map((call) => checker.getResolvedSignature.gen(call)));
}
api.close();
