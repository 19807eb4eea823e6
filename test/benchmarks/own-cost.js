// Usage: node --expose-gc own-cost.js TSCONFIG
// Prints the time and the retained memory that binding, our diagnostics and rewriting add to a checked program.
const { Binder } = require("../../dist/binding");
const { diagnoseProject } = require("../../dist/diagnostics");
const { rewriteText } = require("../../dist/emit/text-rewriter");
const { Project } = require("../../dist/project/project");

function memory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

const { config, options } = new Project(process.argv[2]).settings();
const compilation = config.compile();
const errors = compilation
  .check(false)()
  .diagnostics.map(({ message }) => message);
const compiler = compilation.compiler();

const before = memory();
const start = performance.now();
const binder = new Binder(compiler, options);
errors.push(...diagnoseProject(binder).map(({ message }) => message));
for (const file of binder.projectFiles()) rewriteText(binder, file)?.toString();
const seconds = (performance.now() - start) / 1e3;
const mebibytes = memory() - before;

const calls = binder.projectFiles().flatMap((file) => binder.bindFile(file).calls);
console.log(
  JSON.stringify({ seconds, mebibytes, errors, bound: calls.filter(({ added }) => added.length > 0).length }),
);
