import type ts from "typescript";
import {
  type Compiler,
  type Syntax,
  accessedName,
  enclosing,
  firstAtOrAfter,
  hasModifier,
  nameOf,
  outermost,
  walk,
} from "../compiler";
import { addTo, lazy, memoize } from "../base";
import type { Inventory } from "./inventory";
import type { ModuleGraph } from "./module-graph";

export interface Uses {
  /** The expressions that read the declaration's value. */
  reads: ts.Expression[];
  /** Whether it may also be read under a name that cannot be followed. */
  incomplete: boolean;
}

/** Finds where a declaration is used. Most builds never ask, so the second pass that this needs is made on demand. */
export class References {
  private readonly syntax: Syntax;

  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly modules: ModuleGraph,
  ) {
    this.syntax = compiler.syntax;
  }

  /** Every identifier with this text in the project's sources. */
  named(text: string): readonly ts.Identifier[] {
    return this.allIdentifiers().get(text) ?? [];
  }

  usesOf(name: ts.Identifier): Uses {
    const { compiler, syntax } = this;
    const entity = compiler.entityAt(name);
    const isShared = this.isShared(name.parent);
    const uses: Uses = { reads: [], incomplete: isShared && this.isInLooseModule(name.getSourceFile()) };
    if (hasModifier(name.parent, syntax.SyntaxKind.DefaultKeyword)) uses.incomplete = true;
    const visit = (text: string, candidates: readonly ts.Identifier[]): void => {
      for (const identifier of candidates) {
        const { parent } = identifier;
        if (identifier === name || isTypePosition(syntax, identifier)) continue;
        if (syntax.isBindingElement(parent) && (parent.propertyName ?? parent.name) === identifier) {
          // const { Name } = module
          uses.incomplete ||= isShared;
        } else if (syntax.isExportSpecifier(parent)) {
          if (parent.name.text !== text || this.isInLooseModule(parent.getSourceFile())) uses.incomplete = true;
        } else if (syntax.isImportSpecifier(parent)) {
          const local = parent.name.text;
          if (local !== text) visit(local, this.identifiersIn(parent.getSourceFile()).get(local) ?? []);
        } else if (isRead(syntax, identifier) && compiler.entityAt(identifier) === entity) {
          const isMemberName = syntax.isPropertyAccessExpression(parent) && parent.name === identifier;
          uses.reads.push(isMemberName ? parent : identifier);
        }
      }
    };
    visit(name.text, isShared ? this.named(name.text) : this.inScopeOf(name));
    if (syntax.isParameter(name.parent)) this.addPropertyUses(name, name.parent, uses);
    return uses;
  }

  /** A parameter property lives on in its object. If it is private, only its class can read it. */
  private addPropertyUses(name: ts.Identifier, parameter: ts.ParameterDeclaration, uses: Uses): void {
    const { syntax } = this;
    if (!parameter.modifiers?.some(({ kind }) => kind !== syntax.SyntaxKind.Decorator)) return;
    uses.incomplete ||= !hasModifier(parameter, syntax.SyntaxKind.PrivateKeyword);
    for (const use of this.within(parameter.parent.parent, name)) {
      const { parent } = use;
      if (syntax.isPropertyAccessExpression(parent) && parent.name === use) uses.reads.push(parent);
      uses.incomplete ||= syntax.isBindingElement(parent);
    }
    walk(parameter.parent.parent, (node) => {
      if (syntax.isElementAccessExpression(node) && accessedName(syntax, node) === name.text) uses.reads.push(node);
      return true;
    });
  }

  /** Whether a module's exports may be reached through its namespace object, as in `Object.values(module)`. */
  isInLooseModule(file: ts.SourceFile): boolean {
    const dependents = this.modules.dependents(file);
    return this.looseModules().some((module) => dependents.has(module));
  }

  /** The modules whose namespace object is used for more than reading its members. */
  readonly looseModules = lazy((): ts.SourceFile[] => {
    const { syntax } = this;
    const isLoose = (name: ts.Identifier): boolean =>
      (this.identifiersIn(name.getSourceFile()).get(name.text) ?? []).some((use) => {
        if (use === name || isTypePosition(syntax, use)) return false;
        return !syntax.isPropertyAccessExpression(outermost(syntax, use).parent);
      });
    const loose = this.inventories
      .flatMap(({ wholeModules }) => wholeModules)
      .filter(({ name }) => !name || isLoose(name));
    return [...new Set(loose.flatMap(({ specifier }) => this.modules.fileOf(specifier) ?? []))];
  });

  private isShared(declaration: ts.Node): boolean {
    const { syntax } = this;
    if (syntax.isParameter(declaration)) return false;
    const statement = syntax.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const { parent } = statement;
    if (hasModifier(statement, syntax.SyntaxKind.ExportKeyword)) return true;
    if (!syntax.isSourceFile(parent)) return false;
    if (!this.compiler.isModule(parent)) return true;
    const { text } = nameOf(declaration) as ts.Identifier;
    return (
      this.identifiersIn(parent)
        .get(text)
        ?.some((use) => syntax.isExportSpecifier(use.parent)) ?? false
    );
  }

  /** The identifiers of the same text in the function or file that holds a declaration. */
  private inScopeOf(name: ts.Identifier): readonly ts.Identifier[] {
    const scope = enclosing(name.parent, (node) => (node as { parameters?: unknown }).parameters !== undefined);
    return this.within(scope ?? name.getSourceFile(), name);
  }

  /** The identifiers of the same text inside a node. */
  within(scope: ts.Node, name: ts.Identifier): readonly ts.Identifier[] {
    const all = this.identifiersIn(name.getSourceFile()).get(name.text) ?? [];
    return all.slice(firstAtOrAfter(all, scope.pos), firstAtOrAfter(all, scope.end));
  }

  private readonly identifiersIn = memoize((file: ts.SourceFile): Map<string, ts.Identifier[]> => {
    const identifiers = new Map<string, ts.Identifier[]>();
    walk(file, (node) => void (this.syntax.isIdentifier(node) && addTo(identifiers, node.text, node)));
    return identifiers;
  });

  private readonly allIdentifiers = lazy(() => {
    const all = new Map<string, ts.Identifier[]>();
    for (const { file } of this.inventories) {
      if (file.isDeclarationFile) continue;
      for (const [text, identifiers] of this.identifiersIn(file)) for (const one of identifiers) addTo(all, text, one);
    }
    return all;
  });
}

function isTypePosition(syntax: Syntax, { parent }: ts.Identifier): boolean {
  return syntax.isTypeReferenceNode(parent) || syntax.isTypeQueryNode(parent) || syntax.isQualifiedName(parent);
}

/** Whether an identifier reads a value, as opposed to naming a declaration or a type. */
export function isRead(syntax: Syntax, identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (syntax.isPropertyAccessExpression(parent) || syntax.isShorthandPropertyAssignment(parent)) return true;
  const isLabel = nameOf(parent) === identifier || (parent as { propertyName?: ts.Node }).propertyName === identifier;
  return !isLabel && !isTypePosition(syntax, identifier);
}
