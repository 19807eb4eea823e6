import type ts from "typescript";
import { addTo, groupBy, lazy, memoize } from "../base";
import type { Compiler, Syntax } from "../compiler";
import type { Inventory } from "./inventory";
import type { ModuleGraph } from "./module-graph";
import { mentionsIn } from "./name-mentions";

/** Stands for every export of a module. */
export const ANY = "*";

/** What a name stands for: something that is followed, or the namespace of a module with an export that is. */
type Meaning = "followed" | ts.SourceFile;

interface Module {
  exports: Map<string, Set<Meaning>>;
  /** Reads of the module's namespace, such as `core.log`, by the member that they name. */
  reads: Map<string | undefined, ts.Node[]>[];
}

/**
 * Follows top-level names to their mentions, through imports and exports. A namespace is followed member by member,
 * however often it is exported again: only `z.util.log`, and the uses of `z` or `z.util` as a whole, lead to `log`.
 */
export class ImportTrail {
  private readonly syntax: Syntax;
  private readonly moduleOf = memoize((_: ts.SourceFile): Module => ({ exports: new Map(), reads: [] }));
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly facts: { compiler: Compiler; inventories: readonly Inventory[]; modules: ModuleGraph },
    private readonly onMention: (node: ts.Node) => void,
  ) {
    this.syntax = facts.compiler.syntax;
  }

  /** Takes one step. False if there was none left. */
  advance(): boolean {
    const step = this.pending.pop();
    step?.();
    return step !== undefined;
  }

  hasExports(file: ts.SourceFile): boolean {
    return this.moduleOf(file).exports.size > 0;
  }

  addName(file: ts.SourceFile, name: string): void {
    const names = this.namesIn(file);
    if (names.size === names.add(name).size) return;
    this.pending.push(() => {
      for (const use of mentionsIn(file, this.syntax)(name)) this.use(use, "followed");
    });
  }

  private readonly namesIn = memoize((_: ts.SourceFile) => new Set<string>());

  addExport(file: ts.SourceFile, name: string, meaning: Meaning = "followed"): void {
    const { exports, reads } = this.moduleOf(file);
    const meanings = exports.get(name) ?? new Set();
    if (exports.has(ANY) || meanings.size === meanings.add(meaning).size) return;
    exports.set(name, meanings);
    const earlier = [...reads];
    this.pending.push(() => {
      for (const specifier of this.importers().get(file) ?? []) this.follow(specifier, file, name, meaning);
      for (const byMember of earlier) this.read(byMember, name, meaning);
    });
  }

  /** Follows one export of a module through one place that names the module. */
  private follow(specifier: ts.Node, module: ts.SourceFile, name: string, meaning: Meaning): void {
    const { syntax } = this;
    const { parent } = specifier;
    const file = specifier.getSourceFile();
    const isTaken = (one: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
      name === ANY || (one.propertyName ?? one.name).text === name;
    if (syntax.isExportDeclaration(parent) && syntax.isSourceFile(parent.parent)) {
      const clause = parent.exportClause;
      if (!clause) this.addExport(file, name, meaning);
      else if (!syntax.isNamedExports(clause)) this.addExport(file, clause.name.text, module);
      else for (const one of clause.elements.filter(isTaken)) this.addExport(file, one.name.text, meaning);
    } else if (syntax.isImportDeclaration(parent) && syntax.isSourceFile(parent.parent)) {
      const { name: byDefault, namedBindings: bindings } = parent.importClause ?? {};
      if (byDefault && (name === "default" || name === ANY)) this.addImport(byDefault, meaning);
      // The default import of a CommonJS module is all of it.
      if (byDefault) this.addImport(byDefault, module);
      if (bindings && syntax.isNamedImports(bindings))
        for (const one of bindings.elements.filter(isTaken)) this.addImport(one.name, meaning);
      else if (bindings) this.addImport(bindings.name, module);
    } else this.onMention(specifier);
  }

  private addImport(binding: ts.Identifier, meaning: Meaning): void {
    const { compiler } = this.facts;
    const file = binding.getSourceFile();
    if (meaning === "followed") return this.addName(file, binding.text);
    const modules = this.namespacesOf(binding);
    if (modules.size === modules.add(meaning).size) return;
    const byMember = this.usesOf(binding);
    this.addReads(meaning, byMember);
    // Most of the others are a local variable of the same name, as `layer` is beside `import * as layer`.
    const whole = byMember.get(undefined) ?? [];
    compiler.expectEntities(whole);
    for (const use of whole) if (compiler.entityAt(use) === compiler.entityAt(binding)) this.use(use, meaning);
  }

  private readonly namespacesOf = memoize((_: ts.Identifier) => new Set<ts.SourceFile>());

  private readonly usesOf = memoize((binding: ts.Identifier) =>
    groupBy(mentionsIn(binding.getSourceFile(), this.syntax)(binding.text), (use) => this.memberOf(use)),
  );

  private memberOf({ parent }: ts.Node): string | undefined {
    if (this.syntax.isQualifiedName(parent)) return parent.right.text;
    return this.syntax.isPropertyAccessExpression(parent) ? parent.name.text : undefined;
  }

  private addReads(module: ts.SourceFile, byMember: Module["reads"][number]): void {
    const { exports, reads } = this.moduleOf(module);
    reads.push(byMember);
    for (const [name, meanings] of [...exports]) for (const one of [...meanings]) this.read(byMember, name, one);
  }

  private read(byMember: Module["reads"][number], name: string, meaning: Meaning): void {
    const members = name === ANY ? [...byMember.keys()].filter((member) => member !== undefined) : [name];
    const accesses = members.flatMap((member) => byMember.get(member) ?? []).map(({ parent }) => parent);
    if (accesses.length === 0) return;
    const inner = groupBy(accesses, (access) => (meaning === "followed" ? undefined : this.memberOf(access)));
    if (meaning !== "followed") this.addReads(meaning, inner);
    for (const access of inner.get(undefined) ?? []) this.use(access, meaning);
  }

  /** A use of all that a name stands for. */
  private use(node: ts.Node, meaning: Meaning): void {
    const { syntax } = this;
    const { parent } = node;
    const file = node.getSourceFile();
    if (syntax.isExportSpecifier(parent)) {
      if (!parent.parent.parent.moduleSpecifier) this.addExport(file, parent.name.text, meaning);
      if (!syntax.isSourceFile(parent.parent.parent.parent)) this.onMention(node);
    } else if (meaning !== "followed" && syntax.isExportAssignment(parent) && this.isDefaultExport(parent))
      this.addExport(file, "default", meaning);
    else this.onMention(node);
  }

  private isDefaultExport({ isExportEquals, parent }: ts.ExportAssignment): boolean {
    return !isExportEquals && this.syntax.isSourceFile(parent);
  }

  /** The places in the project that name each module. */
  readonly importers = lazy(() => {
    const { compiler, inventories, modules } = this.facts;
    const own = inventories.filter(({ file }) => !isOpaque(compiler, file));
    const specifiers = own.flatMap((inventory) => [...inventory.specifiers, ...inventory.typeSpecifiers]);
    compiler.expectEntities(specifiers);
    const importers = new Map<ts.SourceFile, ts.Node[]>();
    for (const specifier of specifiers) {
      const file = modules.fileOf(specifier);
      if (file) addTo(importers, file, specifier);
    }
    return importers;
  });
}

/** A library's declarations, in which no name is followed. */
export function isOpaque(compiler: Compiler, file: ts.SourceFile): boolean {
  return file.isDeclarationFile && compiler.originOf(file) !== "project";
}
