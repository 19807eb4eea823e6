// Usage: node list-bindings.js TSCONFIG
// Prints what the TypeScript beside a tsconfig binds: once by the shortcut that builds take, and once by asking about every call.
const path = require("node:path");
const { Binder } = require("../../dist/binding");
const { literalText } = require("../../dist/constants");
const { diagnoseProject } = require("../../dist/diagnostics");
const { TypeReach } = require("../../dist/program");
const { Project } = require("../../dist/project/project");

const project = new Project(process.argv[2]);
const compiler = project.asBuilt();
const resolve = compiler.resolve.bind(compiler);
let asked = 0;
compiler.resolve = (calls) => ((asked += calls.length), resolve(calls));

function list(callsOf) {
  const binder = new Binder(compiler, project.settings().options);
  const describe = ({ site, added }) => {
    const values = added.map((value) => (value === undefined ? "void 0" : literalText(value)));
    return `${path.relative(compiler.projectFolder, site.file)}@${site.start}-${site.end} + ${values.join(", ")}`;
  };
  asked = 0;
  const bound = binder.projectFiles().flatMap((file) => callsOf(binder, file).filter(({ added }) => added.length > 0));
  return { asked, bound: bound.map(describe).sort(), messages: diagnoseProject(binder).map(({ message }) => message) };
}

const shortcut = list((binder, file) => binder.bindFile(file).calls);
// A tag may now be behind any call, and on any signature.
TypeReach.prototype.covers = () => true;
const exhaustive = list((binder, file) => binder.explainFile(file));
console.log(JSON.stringify({ shortcut, exhaustive }));
