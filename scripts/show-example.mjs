// Builds fixtures/example with tspc, shows each of its calls before and after, and runs it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const example = path.join(root, "fixtures/example");

/** Stands in for `npm install` in the example, whose other dependencies resolve to the checkout's. */
function linkPackage() {
  const link = path.join(example, "node_modules/ts-inline-defaults");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, "junction");
  return link;
}

function node(script) {
  return spawnSync(process.execPath, [script], { cwd: example, stdio: "inherit" }).status ?? 1;
}

/** The text of a file's innermost calls, in order. This leaves out the `console.log` around each. */
function callsIn(name) {
  const file = ts.createSourceFile(name, fs.readFileSync(path.join(example, name), "utf8"), ts.ScriptTarget.Latest);
  const calls = [];
  const visit = (node) => {
    const found = calls.length;
    ts.forEachChild(node, visit);
    if (calls.length === found && ts.isCallOrNewExpression(node)) calls.push(node.getText(file));
  };
  visit(file);
  return calls;
}

function showCalls() {
  const before = ["src/main.ts", ...callsIn("src/main.ts")];
  const after = ["dist/main.js", ...callsIn("dist/main.js")];
  const width = Math.max(...before.map((call) => call.length));
  before.forEach((call, index) => console.log(`  ${call.padEnd(width)}  ->  ${after[index]}`));
}

console.log("Building fixtures/example with tspc\n");
const link = linkPackage();
const status = node(path.join(root, "node_modules/ts-patch/bin/tspc.js"));
// The link leads back to the checkout, and would trap any tool that walks it.
fs.rmSync(link);
if (status !== 0) process.exit(status);

showCalls();
console.log("\nRunning dist/main.js\n");
process.exitCode = node("dist/main.js");
