import path from "node:path";
import type ts from "typescript";
import { addTo, compareText, isBelow, isInstalled, realPathOrSame, relativePath } from "../../base";
import { type Compiler, type Entity, keyText, nameOf } from "../../compiler";
import type { EntryPoints } from "./entry-points";

export type Module = ts.SourceFile | ts.ModuleDeclaration;

/** A way into a package: modules, or names that need no import. */
export interface Root {
  modules: Module[];
  globals: { name: string; entity: Entity }[];
  /** For a subpath, which of the modules each side gets. */
  sides?: ReadonlyMap<string, ts.SourceFile>;
}

export const EVERY_FILE = /(?:)/;

/** The prefix of the entry that stands for a deep import of one file. */
export const DEEP = "file:";

/** The program's files that lie in a package, by their path within it, sorted. */
export function filesWithin(compiler: Compiler, folder: string): Map<string, ts.SourceFile> {
  const files = compiler.files(EVERY_FILE).flatMap((file) => {
    const written = path.resolve(file.fileName);
    // A file of the package may be a link to one elsewhere.
    const within = [written, realPathOrSame(written)].find((name) => isBelow(folder, name));
    const name = within && relativePath(folder, within);
    return name && !isInstalled(name) ? [[name, file] as const] : [];
  });
  return new Map(files.sort(([a], [b]) => compareText(a, b)));
}

/** Each way into a package, by its entry: subpaths first, then ambient modules and globals, then deep imports. */
export function rootsOf(
  compiler: Compiler,
  files: ReadonlyMap<string, ts.SourceFile>,
  entries: EntryPoints,
): Map<string, Root> {
  const { syntax } = compiler;
  const modules = new Map<string, Root["modules"]>();
  const globals: Root["globals"] = [];
  const roots = new Map<string, Root>();
  for (const [subpath, names] of entries) {
    const sides = new Map<string, ts.SourceFile>();
    for (const [side, name] of names) if (files.has(name)) sides.set(side, files.get(name) as ts.SourceFile);
    if (sides.size > 0) roots.set(subpath, { modules: [...new Set(sides.values())], globals: [], sides });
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
  for (const [entry, nodes] of modules) roots.set(entry, { modules: nodes, globals: [] });
  roots.set("global", { modules: [], globals });
  for (const [name, file] of files) roots.set(DEEP + name, { modules: [file], globals: [] });
  return roots;
}

/** What importing a module gives: the value of its `export =`, or else the module. */
export function entityOfModule(compiler: Compiler, module: Module): Entity | undefined {
  const { syntax } = compiler;
  const body = syntax.isSourceFile(module) ? module : module.body;
  const statements = (body as ts.ModuleBlock | undefined)?.statements ?? [];
  const assigned = [...statements].filter(syntax.isExportAssignment).find((node) => node.isExportEquals);
  return compiler.entityAt(assigned?.expression ?? nameOf(module) ?? module);
}
