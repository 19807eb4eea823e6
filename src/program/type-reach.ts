import type ts from "typescript";
import { addTo, groupBy, lazy, memoize } from "../base";
import {
  type Compiler,
  type Syntax,
  bodyOf,
  enclosing,
  hasModifier,
  isAccess,
  isJavaScript,
  isSignature,
  nameOf,
  nodeAt,
  signatureDeclarations,
} from "../compiler";
import { declaredNames } from "./declared-names";
import type { Inventory } from "./inventory";
import type { ModuleGraph } from "./module-graph";

/** One file's share of the search. */
interface Reached {
  /** The statements and function bodies that the types can be in. */
  regions: Set<ts.Node>;
  /** The top-level names that may have such a type. */
  names: Set<string>;
  /** The exports that may, or `ANY`. */
  exports: Set<string>;
}

/** Stands for every export of a module. */
const ANY = "*";

/**
 * Tells from the syntax alone where the types of some declarations can be, so that the checker is not asked elsewhere.
 *
 * A type gets into a statement only through a name that the statement mentions. So this follows names: from a
 * declaration to its mentions, to what those statements declare, and along imports. It may say too much, never too little.
 */
export class TypeReach {
  private readonly syntax: Syntax;
  private readonly reached = memoize((_: ts.SourceFile): Reached => ({
    regions: new Set(),
    names: new Set(),
    exports: new Set(),
  }));
  private readonly pending: (() => void)[] = [];
  private isEverywhere = false;

  constructor(
    private readonly facts: { compiler: Compiler; inventories: readonly Inventory[]; modules: ModuleGraph },
    private readonly seeds: readonly ts.Node[],
  ) {
    this.syntax = facts.compiler.syntax;
  }

  covers(node: ts.Node): boolean {
    if (!this.search()) return false;
    if (this.isEverywhere) return true;
    const { regions } = this.reached(node.getSourceFile());
    return (
      regions.size > 0 && (regions.has(node) || enclosing(node, (ancestor) => regions.has(ancestor)) !== undefined)
    );
  }

  /** Whether a type that this node declares can hold one of them. A module's does if any of its statements can. */
  mayDeclare(node: ts.Node): boolean {
    const file = node.getSourceFile();
    if (this.facts.compiler.originOf(file) === "builtin") return false;
    if (this.isOpaque(file)) return this.isInLibraries();
    if (this.syntax.isSourceFile(node)) return this.covers(node) || this.reached(file).exports.size > 0;
    return this.covers(node) || this.regionsIn(file).some(({ pos, end }) => node.pos <= pos && end <= node.end);
  }

  private readonly isInLibraries = lazy(() => this.seeds.some((seed) => this.isOpaque(seed.getSourceFile())));

  /** In source order, and none inside another. */
  regionsIn(file: ts.SourceFile): ts.Node[] {
    return this.outermostRegions(file);
  }

  private readonly outermostRegions = memoize((file: ts.SourceFile): ts.Node[] => {
    if (!this.search()) return [];
    if (this.isEverywhere) return [file];
    const { regions } = this.reached(file);
    return [...regions]
      .filter((node) => !enclosing(node, (ancestor) => regions.has(ancestor)))
      .sort((a, b) => a.pos - b.pos);
  });

  /** False if there is nothing to find. */
  private readonly search = lazy((): boolean => {
    if (this.seeds.length === 0) return false;
    const isLibrary = (node: ts.Node): boolean => this.isOpaque(node.getSourceFile());
    for (const seed of this.seeds.filter((node) => !isLibrary(node))) this.mention(seed);
    const inLibraries = new Set(this.seeds.filter(isLibrary).map((node) => node.getSourceFile()));
    for (const file of inLibraries)
      this.isEverywhere ||= !this.facts.compiler.isModule(file) || AUGMENTS.test(file.text);
    // The way from a library's declaration to its entry point leads through files that are not read.
    const others = inLibraries.size > 0 ? [...this.importers().keys()].filter((file) => this.isOpaque(file)) : [];
    for (const file of others) this.addExport(file, ANY);
    // JavaScript takes types from comments and from `require`, which no name shows.
    for (const { file } of this.facts.inventories.filter(({ file }) => isJavaScript(file))) {
      this.reached(file).regions.add(file);
      this.isEverywhere ||= !this.facts.compiler.isModule(file);
      this.addExport(file, ANY);
    }
    for (let step = this.pending.pop(); step && !this.isEverywhere; step = this.pending.pop()) step();
    return true;
  });

  private isOpaque(file: ts.SourceFile): boolean {
    return file.isDeclarationFile && this.facts.compiler.originOf(file) !== "project";
  }

  /** Notes that a node has such a type, and follows it out to where it can go no further. */
  private mention(start: ts.Node): void {
    const { syntax } = this;
    const { regions } = this.reached(start.getSourceFile());
    let node = this.droppedCall(start) ?? start;
    if (node !== start) return void regions.add(node);
    for (; !syntax.isSourceFile(node.parent); node = node.parent) {
      // Nothing inside a function or an initializer shows through the type that is written for it.
      const { parent } = node;
      const isTypedBody = isSignature(syntax, parent) && parent.type && bodyOf(parent) === node;
      const isTypedValue = syntax.isVariableDeclaration(parent) && parent.type && parent.initializer === node;
      if (isTypedBody || isTypedValue) return void regions.add(parent);
    }
    regions.add(node);
    this.declare(node);
  }

  /** The statement `log.info(...);`, for its `log`. Only an assertion can give a type to the code after it. */
  private droppedCall(name: ts.Node): ts.Node | undefined {
    const { syntax } = this;
    let callee = name;
    while (isAccess(syntax, callee.parent) && callee.parent.expression === callee) callee = callee.parent;
    const call = callee.parent;
    const isDropped =
      syntax.isCallExpression(call) && call.expression === callee && syntax.isExpressionStatement(call.parent);
    return isDropped && !isSignature(syntax, name) && !this.mayAssert(call) ? call.parent : undefined;
  }

  /** This is the one question for the checker, and few programs lead to it. */
  private mayAssert({ expression }: ts.CallExpression): boolean {
    const { compiler } = this.facts;
    if (!this.hasAssertions()) return false;
    const asserts = ({ type }: ts.SignatureDeclaration): boolean =>
      type?.kind === compiler.syntax.SyntaxKind.TypePredicate;
    return signatureDeclarations(compiler, compiler.typeAt(expression), "call").some(asserts);
  }

  private readonly hasAssertions = lazy(
    () =>
      this.isInLibraries() || this.facts.inventories.some(({ file }) => /\basserts\s+[\w$]+\s+is\b/.test(file.text)),
  );

  private readonly declare = memoize((statement: ts.Node): void => {
    const { syntax } = this;
    const file = statement.getSourceFile();
    const isAugmentation = syntax.isModuleDeclaration(statement) && /^(global$|["'])/.test(statement.name.getText());
    const names = declaredNames(syntax, statement);
    if (isAugmentation || (names.length > 0 && !this.facts.compiler.isModule(file))) this.isEverywhere = true;
    if (syntax.isExportAssignment(statement)) this.addExport(file, statement.isExportEquals ? ANY : "default");
    if (hasModifier(statement, syntax.SyntaxKind.DefaultKeyword)) this.addExport(file, "default");
    for (const name of names) {
      this.addName(file, name);
      if (file.isDeclarationFile || hasModifier(statement, syntax.SyntaxKind.ExportKeyword)) this.addExport(file, name);
    }
  });

  private addName(file: ts.SourceFile, name: string): void {
    const { names } = this.reached(file);
    if (names.size === names.add(name).size) return;
    this.pending.push(() => {
      for (const identifier of this.mentionsOf(file, name)) this.use(identifier);
    });
  }

  private use(name: ts.Identifier): void {
    const { parent } = name;
    if (!this.syntax.isExportSpecifier(parent)) this.mention(name);
    else if (!parent.parent.parent.moduleSpecifier) this.addExport(name.getSourceFile(), parent.name.text);
  }

  private addExport(module: ts.SourceFile, name: string): void {
    const { exports } = this.reached(module);
    if (exports.has(ANY) || exports.size === exports.add(name).size) return;
    this.pending.push(() => {
      for (const specifier of this.importers().get(module) ?? []) this.follow(specifier, name);
    });
  }

  /** Follows one export of a module through one place that names the module. */
  private follow(specifier: ts.Node, name: string): void {
    const { syntax } = this;
    const { parent } = specifier;
    const file = specifier.getSourceFile();
    const taken = (list: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[]): string[] =>
      list.filter((one) => name === ANY || (one.propertyName ?? one.name).text === name).map((one) => one.name.text);
    if (syntax.isExportDeclaration(parent) && syntax.isSourceFile(parent.parent)) {
      const clause = parent.exportClause;
      const names = !clause ? [name] : syntax.isNamedExports(clause) ? taken(clause.elements) : [clause.name.text];
      for (const one of names) this.addExport(file, one);
    } else if (syntax.isImportDeclaration(parent) && syntax.isSourceFile(parent.parent)) {
      const { name: whole, namedBindings: bindings } = parent.importClause ?? {};
      // The default import of a CommonJS module is all of it.
      if (whole) this.addName(file, whole.text);
      if (bindings && syntax.isNamedImports(bindings))
        for (const one of taken(bindings.elements)) this.addName(file, one);
      else if (bindings) this.followNamespace(bindings.name, name);
    } else this.mention(specifier);
  }

  /** Of `import * as core`, only `core.log` and the uses of `core` as a whole lead to `log`. */
  private followNamespace(namespace: ts.Identifier, name: string): void {
    const { compiler } = this.facts;
    const file = namespace.getSourceFile();
    if (name === ANY) return this.addName(file, namespace.text);
    const uses = this.namespaceUses(namespace);
    for (const use of uses.get(name) ?? []) this.mention(use);
    // Most of the others are a local variable of the same name, as `layer` is beside `import * as layer`.
    const whole = uses.get(undefined) ?? [];
    compiler.expectEntities(whole);
    for (const use of whole) if (compiler.entityAt(use) === compiler.entityAt(namespace)) this.use(use);
  }

  /** By the member that is read. */
  private readonly namespaceUses = memoize((namespace: ts.Identifier) =>
    groupBy(this.mentionsOf(namespace.getSourceFile(), namespace.text), ({ parent }) => {
      if (this.syntax.isQualifiedName(parent)) return parent.right.text;
      return this.syntax.isPropertyAccessExpression(parent) ? parent.name.text : undefined;
    }),
  );

  /** The identifiers that may refer to a top-level name. The text leads to them, which spares a walk of the file. */
  private mentionsOf(file: ts.SourceFile, name: string): ts.Identifier[] {
    const { syntax } = this;
    const pattern = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])|\\\\u`, "g");
    const nodes = new Set(Array.from(file.text.matchAll(pattern), ({ index }) => nodeAt(file, index)));
    return [...nodes].filter((node): node is ts.Identifier => {
      if (!syntax.isIdentifier(node) || node.text !== name) return false;
      const { parent } = node;
      if (syntax.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
      if (syntax.isImportSpecifier(parent) || (syntax.isQualifiedName(parent) && parent.right === node)) return false;
      return nameOf(parent) !== node || syntax.isShorthandPropertyAssignment(parent);
    });
  }

  private readonly importers = lazy(() => {
    const { compiler, inventories, modules } = this.facts;
    const own = inventories.filter(({ file }) => !this.isOpaque(file));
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

const AUGMENTS = /\bdeclare\s+(global\b|module\s*["'])/;
