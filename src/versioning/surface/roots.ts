import path from "node:path";
import type ts from "typescript";
import { addTo, compareText, isInstalled, realPathOrSame, relativePath } from "../../base";
import { type Compiler, type Entity, keyText, nameOf } from "../../compiler";

/** A way into a package: modules, or names that need no import. */
export interface Root {
  modules: (ts.SourceFile | ts.ModuleDeclaration)[];
  globals: { name: string; entity: Entity }[];
}

export const EVERY_FILE = /(?:)/;

/** The prefix of the entry that stands for a deep import of one file. */
export const DEEP = "file:";

/** The program's files that lie in a package, by their path within it, sorted. */
export function filesWithin(compiler: Compiler, folder: string): Map<string, ts.SourceFile> {
  const files = compiler
    .files(EVERY_FILE)
    .map((file) => [relativePath(folder, realPathOrSame(path.resolve(file.fileName))), file] as const)
    .filter(([name]) => !name.startsWith("../") && !path.isAbsolute(name) && !isInstalled(name));
  return new Map(files.sort(([a], [b]) => compareText(a, b)));
}

/** Each way into a package, by its entry: subpaths first, then ambient modules and globals, then deep imports. */
export function rootsOf(
  compiler: Compiler,
  files: ReadonlyMap<string, ts.SourceFile>,
  entries: ReadonlyMap<string, readonly string[]>,
): Map<string, Root> {
  const { syntax } = compiler;
  const modules = new Map<string, Root["modules"]>();
  const globals: Root["globals"] = [];
  for (const [subpath, names] of [...entries].sort(([a], [b]) => compareText(a, b))) {
    for (const file of names.flatMap((name) => files.get(name) ?? [])) addTo(modules, subpath, file);
  }
  const declareGlobals = (statements: readonly ts.Statement[]): void => {
    const declarations = statements.flatMap((statement): readonly ts.Node[] =>
      syntax.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
    );
    for (const name of declarations.map(nameOf)) {
      const entity = name && syntax.isIdentifier(name) && compiler.entityAt(name);
      if (entity) globals.push({ name: name.text, entity });
    }
  };
  for (const file of files.values()) {
    if (!compiler.isModule(file)) declareGlobals(file.statements);
    for (const node of file.statements.filter(syntax.isModuleDeclaration)) {
      const name = keyText(syntax, node.name) ?? "";
      if (syntax.isStringLiteral(node.name) && !name.startsWith(".")) addTo(modules, `module:${name}`, node);
      else if (name === "global" && node.body && syntax.isModuleBlock(node.body)) declareGlobals(node.body.statements);
    }
  }
  const roots = new Map([...modules].map(([entry, nodes]): [string, Root] => [entry, { modules: nodes, globals: [] }]));
  roots.set("global", { modules: [], globals });
  for (const [name, file] of files) roots.set(DEEP + name, { modules: [file], globals: [] });
  return roots;
}
