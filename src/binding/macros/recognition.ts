import type ts from "typescript";
import { lazy, memoize } from "../../base";
import { type Entity, isAccess, keyText, lastName, outermost, spanOf, walk } from "../../compiler";
import { MACRO_TAG, isMacroSignature } from "../../defaults";
import { type ProgramFacts, isRead } from "../../program";
import { isOptionalChain } from "./callee-form";
import type { MacroImport, MacroName } from "./results";

const NAMES: readonly string[] = ["named", "argumentsOf", "parametersOf", "assertCompiled"] satisfies MacroName[];

export interface MacroUse {
  macro: MacroName;
  /** The name, or `namespace.name`. */
  reference: ts.Expression;
  /** Absent if it is used as a value. */
  call?: ts.CallExpression;
}

/** Finds the macros by what a name refers to, so that a user's own `named` is untouched. */
export class MacroRecognition {
  constructor(private readonly facts: ProgramFacts) {}

  readonly usesIn = memoize((file: ts.SourceFile): readonly MacroUse[] => {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    if (this.declarations().size === 0 || file.isDeclarationFile) return [];
    const imported = this.specifiersIn(file).filter((specifier) => this.macroOf(compiler.entityAt(specifier.name)));
    const names = new Set([...this.names(), ...imported.map(({ name }) => name.text)]);
    if (![...names].some((name) => file.text.includes(name))) return [];
    const uses: MacroUse[] = [];
    walk(file, (node) => {
      if (syntax.isImportDeclaration(node) || syntax.isExportDeclaration(node)) return false;
      const isAccessed = syntax.isPropertyAccessExpression(node) || syntax.isElementAccessExpression(node);
      const isName =
        syntax.isIdentifier(node) && isRead(syntax, node) && (node.parent as { name?: ts.Node }).name !== node;
      const isShorthand = syntax.isIdentifier(node) && syntax.isShorthandPropertyAssignment(node.parent);
      if (!(isAccessed || isName || isShorthand) || !names.has(lastName(syntax, node) ?? "")) return true;
      const macro = this.macroOf(definitions.of(node)?.entity);
      const outer = outermost(syntax, node);
      const isCalled = syntax.isCallExpression(outer.parent) && outer.parent.expression === outer;
      const call = isCalled && !isOptionalChain(syntax, outer.parent) ? outer.parent : undefined;
      if (macro) uses.push({ macro, reference: node, call });
      return true;
    });
    return uses;
  });

  /**
   * The reads of an imported macro module that are not `module.macro`, such as `const { named } = macros`
   * and `import n = macros.named`. They would outlive the import.
   */
  moduleValuesIn(file: ts.SourceFile, uses: readonly MacroUse[]): ts.Identifier[] {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (this.declarations().size === 0 || file.isDeclarationFile) return [];
    const names = file.statements
      .flatMap((statement) => this.importedNames(statement))
      .filter((name) => this.isModule(compiler.entityAt(name)))
      .map(({ text }) => text);
    if (names.length === 0) return [];
    const owners = new Set<unknown>(uses.map(({ reference }) => isAccess(syntax, reference) && reference.expression));
    const found: ts.Identifier[] = [];
    walk(file, (node) => {
      if (this.moduleOf(node) ?? syntax.isExportDeclaration(node)) return false;
      if (!syntax.isIdentifier(node) || !names.includes(node.text)) return true;
      const { parent } = node;
      const isAliased =
        syntax.isQualifiedName(parent) &&
        syntax.isImportEqualsDeclaration(parent.parent) &&
        this.macroOf(compiler.entityAt(parent.right)) !== undefined;
      const isMember = syntax.isPropertyAccessExpression(parent) && parent.name === node;
      const isValue = isAliased || (isRead(syntax, node) && !isMember && !owners.has(outermost(syntax, node)));
      if (isValue && this.isModule(compiler.entityAt(node))) found.push(node);
      return true;
    });
    return found;
  }

  /** The statements of a file that import or export macros, and what becomes of each. */
  importsIn(file: ts.SourceFile): MacroImport[] {
    const { compiler, modules } = this.facts;
    const { syntax } = compiler;
    if (this.declarations().size === 0 || file.isDeclarationFile) return [];
    return file.statements.flatMap((statement): MacroImport | [] => {
      const module = this.moduleOf(statement);
      const specifiers = this.specifiersOf(statement);
      const macros = specifiers.flatMap(({ name }, index) =>
        this.isMacroOrModule(compiler.entityAt(name)) ? index : [],
      );
      const target = module && modules.fileOf(module);
      const isDirect = target !== undefined && this.files().has(target);
      if ((!isDirect && macros.length === 0) || /^(import|export)\s+type\b/.test(statement.getText())) return [];
      const hasDefault = syntax.isImportDeclaration(statement) && statement.importClause?.name !== undefined;
      const remains = hasDefault || macros.length < specifiers.length;
      const action = isDirect ? "remove" : remains ? "trim" : module ? "effects" : "remove";
      return {
        statement: spanOf(statement),
        action,
        macros,
        specifiers: specifiers.map(spanOf),
        module: module && spanOf(module),
      };
    });
  }

  private moduleOf(statement: ts.Node): ts.Node | undefined {
    const { syntax } = this.facts.compiler;
    if (syntax.isImportDeclaration(statement) || syntax.isExportDeclaration(statement))
      return statement.moduleSpecifier;
    const reference = syntax.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
    return reference && syntax.isExternalModuleReference(reference) ? reference.expression : undefined;
  }

  private specifiersOf(statement: ts.Node): readonly (ts.ImportSpecifier | ts.ExportSpecifier)[] {
    const { syntax } = this.facts.compiler;
    const clause = syntax.isImportDeclaration(statement)
      ? statement.importClause?.namedBindings
      : syntax.isExportDeclaration(statement) && statement.exportClause;
    return clause && (syntax.isNamedImports(clause) || syntax.isNamedExports(clause)) ? clause.elements : [];
  }

  private importedNames(statement: ts.Statement): ts.Identifier[] {
    const { syntax } = this.facts.compiler;
    if (syntax.isImportEqualsDeclaration(statement)) return [statement.name];
    const clause = syntax.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bindings = clause?.namedBindings;
    const others = bindings && syntax.isNamedImports(bindings) ? bindings.elements : [bindings];
    return [clause, ...others].flatMap((binding) => binding?.name ?? []);
  }

  private specifiersIn(file: ts.SourceFile): (ts.ImportSpecifier | ts.ExportSpecifier)[] {
    return file.statements.flatMap((statement) => this.specifiersOf(statement));
  }

  private macroOf(entity: Entity | undefined): MacroName | undefined {
    const declarations = entity ? this.facts.compiler.declarationsOf(entity) : [];
    return declarations.map((node) => this.declarations().get(node)).find((name) => name !== undefined);
  }

  private isMacroOrModule(entity: Entity | undefined): boolean {
    return this.isModule(entity) || this.macroOf(entity) !== undefined;
  }

  private isModule(entity: Entity | undefined): boolean {
    return entity !== undefined && this.facts.compiler.declarationsOf(entity).some((node) => this.files().has(node));
  }

  readonly declarations = lazy((): Map<ts.Node, MacroName> => {
    const { compiler, inventories } = this.facts;
    const found = new Map<ts.Node, MacroName>();
    for (const { file } of inventories.filter(({ file }) => file.text.includes(MACRO_TAG))) {
      for (const statement of file.statements.filter(compiler.syntax.isFunctionDeclaration)) {
        const name = keyText(compiler.syntax, statement.name) ?? "";
        if (NAMES.includes(name) && isMacroSignature(compiler.syntax, statement))
          found.set(statement, name as MacroName);
      }
    }
    return found;
  });

  /** The modules that hold macros and no other function. */
  private readonly files = lazy((): ReadonlySet<ts.Node> => {
    const { compiler } = this.facts;
    const isMacroOrType = ({ entity }: { entity: Entity }): boolean =>
      this.macroOf(entity) !== undefined ||
      compiler
        .declarationsOf(entity)
        .every((node) => compiler.syntax.isInterfaceDeclaration(node) || compiler.syntax.isTypeAliasDeclaration(node));
    const files = new Set([...this.declarations().keys()].map((node) => node.getSourceFile()));
    return new Set([...files].filter((file) => this.exportsOf(file).every(isMacroOrType)));
  });

  private readonly exportsOf = memoize((file: ts.SourceFile) => {
    const module = this.facts.compiler.entityAt(file);
    return module ? this.facts.compiler.exportsOf(module) : [];
  });

  /** The macros' names, and those that the project renames them to. */
  private readonly names = lazy((): ReadonlySet<string> => this.facts.aliases.of(NAMES));
}
