// Builds fixtures/example with tspc, shows each of its calls before and after, and runs it.
// Then it upgrades a library under an app that is already built, and lets `verify` find the stale default.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const example = path.join(root, "fixtures/example");
const app = path.join(example, "upgrade/app");
const tspc = path.join(root, "node_modules/ts-patch/bin/tspc.js");

/** Stands in for `npm install` in the example, whose other dependencies resolve to the checkout's. */
function linkPackage() {
  const link = path.join(example, "node_modules/ts-inline-defaults");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, "junction");
  return link;
}

/** Runs a script, and ends the walk-through unless it exits as expected. */
function node(cwd, args, expected = 0) {
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: "inherit" });
  if (status === expected) return;
  console.error(`${args.join(" ")} exited with ${status}, not ${expected}.`);
  process.exit(1);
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

/** Builds one release of the library, and stands in for `npm install` of it in the app. */
function installCourier(version) {
  const release = path.join(example, `upgrade/courier-${version}`);
  const installed = path.join(app, "node_modules/courier");
  node(release, [tspc]);
  fs.rmSync(installed, { recursive: true, force: true });
  for (const name of ["package.json", "dist"]) {
    fs.cpSync(path.join(release, name), path.join(installed, name), { recursive: true });
  }
  console.log(fs.readFileSync(path.join(installed, "dist/index.d.ts"), "utf8").trim());
}

function showChangedDefault() {
  const step = (text) => console.log(`\n${text}\n`);
  const verify = (expected) => node(app, [path.join(root, "dist/cli/main.js"), "verify"], expected);

  step("The versioning trap, in fixtures/example/upgrade");
  console.log('1. Install courier 1.0.0, then build and run an app that calls send("ada")\n');
  installCourier("1.0.0");
  node(app, [tspc]);
  node(app, ["dist/main.js"]);

  step("2. Upgrade to courier 1.1.0 without rebuilding: the app keeps the old default");
  installCourier("1.1.0");
  node(app, ["dist/main.js"]);

  step("3. ts-inline-defaults verify finds it, and exits with 1");
  verify(1);

  step("4. Rebuild the app, run it and verify again");
  node(app, [tspc]);
  node(app, ["dist/main.js"]);
  verify(0);
}

const link = linkPackage();
// The link leads back to the checkout, and would trap any tool that walks it.
process.on("exit", () => fs.rmSync(link, { force: true }));

console.log("Building fixtures/example with tspc\n");
node(example, [tspc]);
showCalls();
console.log("\nRunning dist/main.js\n");
node(example, ["dist/main.js"]);
showChangedDefault();
