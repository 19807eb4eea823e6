// Usage: node asked-calls.js TSCONFIG OUT
// Records the calls that binding asks the checker to resolve, as { file: [[kind, pos, end]] }, for api-session.mjs.
const fs = require("node:fs");
const { Binder } = require("../../dist/binding");
const { Project } = require("../../dist/project/project");

const [tsconfig, out] = process.argv.slice(2);
const project = new Project(tsconfig);
const compiler = project.asBuilt();
const resolve = compiler.resolve.bind(compiler);
const asked = new Set();
compiler.resolve = (calls) => (calls.forEach((call) => asked.add(call)), resolve(calls));

const binder = new Binder(compiler, project.settings().options);
for (const file of binder.projectFiles()) binder.bindFile(file);

const byFile = {};
for (const call of asked) (byFile[call.getSourceFile().fileName] ??= []).push([call.kind, call.pos, call.end]);
fs.writeFileSync(out, JSON.stringify(byFile));
