import type ts from "typescript";
import { lazy, memoize } from "../base";
import {
  type Compiler,
  type Syntax,
  bodyOf,
  enclosing,
  hasModifier,
  isAccess,
  isJavaScript,
  isSignature,
  signatureDeclarations,
} from "../compiler";
import { declaredNames } from "./declared-names";
import { ANY, ImportTrail, isOpaque } from "./import-trail";
import type { Inventory } from "./inventory";
import type { ModuleGraph } from "./module-graph";

/**
 * Tells from the syntax alone where the types of some declarations can be, so that the checker is not asked elsewhere.
 *
 * A type gets into a statement only through a name that the statement mentions. So this follows names: from a
 * declaration to its mentions, to what those statements declare, and along imports. It may say too much, never too little.
 */
export class TypeReach {
  private readonly syntax: Syntax;
  /** The statements and function bodies of a file that the types can be in. */
  private readonly reached = memoize((_: ts.SourceFile) => new Set<ts.Node>());
  private readonly trail: ImportTrail;
  private isEverywhere = false;
  private skipsSearch = false;

  constructor(
    private readonly facts: { compiler: Compiler; inventories: readonly Inventory[]; modules: ModuleGraph },
    private readonly seeds: readonly ts.Node[],
  ) {
    this.syntax = facts.compiler.syntax;
    this.trail = new ImportTrail(facts, (node) => this.mention(node));
  }

  /** Spares the search for the length of an action, by saying that the types can be anywhere. */
  withoutSearch<Result>(action: () => Result): Result {
    this.skipsSearch = this.seeds.length > 0;
    try {
      return action();
    } finally {
      this.skipsSearch = false;
    }
  }

  covers(node: ts.Node): boolean {
    if (this.skipsSearch) return true;
    if (!this.search()) return false;
    if (this.isEverywhere) return true;
    const regions = this.reached(node.getSourceFile());
    return (
      regions.size > 0 && (regions.has(node) || enclosing(node, (ancestor) => regions.has(ancestor)) !== undefined)
    );
  }

  /** Whether a type that this node declares can hold one of them. A module's does if any of its statements can. */
  mayDeclare(node: ts.Node): boolean {
    const file = node.getSourceFile();
    if (this.facts.compiler.originOf(file) === "builtin") return false;
    if (this.isOpaque(file)) return this.isInLibraries();
    if (this.syntax.isSourceFile(node)) return this.covers(node) || this.trail.hasExports(file);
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
    const regions = this.reached(file);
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
    const others = inLibraries.size > 0 ? [...this.trail.importers().keys()].filter((file) => this.isOpaque(file)) : [];
    for (const file of others) this.trail.addExport(file, ANY);
    // JavaScript takes types from comments and from `require`, which no name shows.
    for (const { file } of this.facts.inventories.filter(({ file }) => isJavaScript(file))) {
      this.reached(file).add(file);
      this.isEverywhere ||= !this.facts.compiler.isModule(file);
      this.trail.addExport(file, ANY);
    }
    while (!this.isEverywhere && this.trail.advance());
    return true;
  });

  private isOpaque(file: ts.SourceFile): boolean {
    return isOpaque(this.facts.compiler, file);
  }

  /** Notes that a node has such a type, and follows it out to where it can go no further. */
  private mention(start: ts.Node): void {
    const { syntax } = this;
    const regions = this.reached(start.getSourceFile());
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
    if (syntax.isExportAssignment(statement)) this.trail.addExport(file, statement.isExportEquals ? ANY : "default");
    if (hasModifier(statement, syntax.SyntaxKind.DefaultKeyword)) this.trail.addExport(file, "default");
    for (const name of names) {
      this.trail.addName(file, name);
      if (file.isDeclarationFile || hasModifier(statement, syntax.SyntaxKind.ExportKeyword))
        this.trail.addExport(file, name);
    }
  });
}

const AUGMENTS = /\bdeclare\s+(global\b|module\s*["'])/;
