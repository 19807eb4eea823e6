import type ts from "typescript";
import {
  type Compiler,
  type Entity,
  type Syntax,
  type Type,
  accessedKey,
  accessedName,
  bodyOf,
  hasModifier,
  isAccess,
  isClass,
  isSignature,
  keyText,
  nameOf,
  unwrap,
} from "../compiler";
import { builtinValue, isBuiltin } from "./builtins";
import { type Definition, EXACT_MARK } from "./definition";
import { isConst, isGlobalObject, isLocal, onlyResult } from "./forms";
import type { Inventory } from "./inventory";
import { Lineages } from "./lineages";
import { MemberDefinitions } from "./member-definitions";
import type { Writes } from "./writes";

/** Far above any chain that people write, and far below the call stack's depth. */
const LONGEST_CHAIN = 500;

/**
 * Follows names, imports, `const` aliases and properties to their definition. It never looks at an
 * expression's type, which for `cond ? f : g` names only one of the two.
 */
export class Definitions {
  private readonly syntax: Syntax;
  private readonly following = new Set<ts.Node>();
  private readonly members: MemberDefinitions;
  readonly lineages: Lineages;
  /** Set when the last answer was lost to a cycle or to the length of a chain. */
  obstacle: "circular" | "too-deep" | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly writes: Writes,
  ) {
    this.syntax = compiler.syntax;
    this.lineages = new Lineages(compiler, inventories, (expression) => this.classOf(expression));
    this.members = new MemberDefinitions(compiler, writes, this.lineages, this);
  }

  /** With a `scope`, the expression comes from a tag, and its names are looked up there. */
  of(expression: ts.Expression, scope?: ts.Node): Definition | undefined {
    const { compiler, syntax } = this;
    if (this.following.size === 0) this.obstacle = undefined;
    const node = unwrap(syntax, expression);
    if (builtinValue(compiler, node, scope) !== undefined) return { node, writable: false };
    if (syntax.isIdentifier(node)) {
      return this.ofEntity(scope ? compiler.entityNamed(node.text, scope) : compiler.entityAt(node));
    }
    if (isAccess(syntax, node)) {
      const owner = this.guarded(node, () => this.of(node.expression, scope));
      const name = owner && (scope ? accessedName(syntax, node) : accessedKey(compiler, node));
      return owner && name !== undefined ? this.member(owner, name) : undefined;
    }
    if (syntax.isCallExpression(node) && !scope)
      return this.guarded(node, () => this.ofResult(node)) ?? { node, writable: false };
    const specifier = scope ? undefined : this.importedModule(node);
    return specifier ? this.ofEntity(compiler.entityAt(specifier)) : { node, writable: false };
  }

  ofEntity(entity: Entity | undefined): Definition | undefined {
    if (!entity || this.writes.rebinds(entity)) return undefined;
    const { compiler, syntax } = this;
    const declarations = compiler.declarationsOf(entity);
    const variable = declarations.find((node) => syntax.isVariableDeclaration(node) || syntax.isBindingElement(node));
    if (variable)
      return this.isRedefined(variable) ? undefined : this.guarded(variable, () => this.ofVariable(variable));
    const exported = declarations.find((node) => syntax.isExportAssignment(node));
    if (exported) return this.guarded(exported, () => this.of(exported.expression));
    if (declarations.some((node) => syntax.isParameter(node))) return undefined;
    const [property] = declarations.filter(({ parent }) => parent && syntax.isObjectLiteralExpression(parent));
    if (property) return this.ofExportedProperty(property);

    const callable = declarations.filter(
      (node) => syntax.isFunctionDeclaration(node) || syntax.isFunctionExpression(node) || isClass(syntax, node),
    );
    const [first] = callable;
    if (first) return this.isReplaced(entity, callable) ? undefined : { node: first, entity, writable: false };
    const node = declarations.find(
      (node) =>
        syntax.isEnumDeclaration(node) ||
        syntax.isEnumMember(node) ||
        syntax.isModuleDeclaration(node) ||
        syntax.isSourceFile(node),
    );
    return node && { node, entity, writable: false };
  }

  /** The class that an expression provably is. */
  classOf(expression: ts.Expression): ts.ClassLikeDeclaration | undefined {
    const node = this.of(expression)?.node;
    return node && isClass(this.syntax, node) ? node : undefined;
  }

  /** One step only: the initializer of the `const` that an identifier names. */
  constInitializer(name: ts.Expression): ts.Expression | undefined {
    const { compiler, syntax } = this;
    const entity = syntax.isIdentifier(name) ? compiler.entityAt(name) : undefined;
    const variable = entity && compiler.declarationsOf(entity).find((node) => syntax.isVariableDeclaration(node));
    return variable && isConst(syntax, variable) ? variable.initializer : undefined;
  }

  member(owner: Definition, name: string): Definition | undefined {
    return this.members.of(owner, name);
  }

  /** The checker follows `export default api.get` to the property, and drops the object that it is read from. */
  private ofExportedProperty(property: ts.Node): Definition | undefined {
    const { compiler } = this;
    const exported = this.inventories
      .flatMap(({ exportedProperties }) => exportedProperties)
      .filter(({ name }) => {
        const entity = compiler.entityAt(name);
        return entity !== undefined && compiler.declarationsOf(entity).includes(property);
      });
    const [only] = exported;
    return only && exported.length === 1 ? this.guarded(only.parent, () => this.of(only)) : undefined;
  }

  /** The object or function that `Object.freeze(object)` gives, or that a function with one `return` makes. */
  private ofResult(call: ts.CallExpression): Definition | undefined {
    const { syntax } = this;
    const {
      expression: callee,
      arguments: [first],
    } = call;
    const isFreeze =
      syntax.isPropertyAccessExpression(callee) &&
      callee.getText() === "Object.freeze" &&
      isBuiltin(this.compiler, callee.expression);
    const made = isFreeze ? undefined : this.of(callee)?.node;
    const returned = made && isSignature(syntax, made) ? onlyResult(syntax, made) : undefined;
    const expression = isFreeze ? first : returned;
    const result = expression && this.of(expression);
    if (!result || !(isSignature(syntax, result.node) || syntax.isObjectLiteralExpression(result.node)))
      return undefined;
    return isFreeze ? result : { ...result, writable: true, returned: true };
  }

  private ofVariable(variable: ts.VariableDeclaration | ts.BindingElement): Definition | undefined {
    const { syntax } = this;
    if (syntax.isVariableDeclaration(variable))
      return isConst(syntax, variable) ? this.ofInitialized(variable) : undefined;
    const { parent: pattern } = variable;
    if (variable.initializer || variable.dotDotDotToken || syntax.isParameter(pattern.parent)) return undefined;
    const name = syntax.isObjectBindingPattern(pattern)
      ? keyText(syntax, variable.propertyName ?? variable.name)
      : String(pattern.elements.indexOf(variable));
    const owner = this.ofVariable(pattern.parent);
    return owner && name !== undefined ? this.member(owner, name) : undefined;
  }

  /** What a variable or field starts out with. */
  ofInitialized(declaration: ts.VariableDeclaration | ts.PropertyDeclaration): Definition | undefined {
    const { initializer, type } = declaration;
    // A decorator is handed the initial value, or the property itself, and may put anything there.
    if (hasModifier(declaration, this.syntax.SyntaxKind.Decorator)) return undefined;
    if (initializer) {
      const value = this.of(initializer);
      return value && type ? { ...value, widened: true } : value;
    }
    return type && declaration.getSourceFile().isDeclarationFile ? this.ofDeclaredType(type) : undefined;
  }

  ofDeclaredType(type: ts.Node): Definition | undefined {
    const { compiler, syntax } = this;
    const name = syntax.isTypeQueryNode(type) ? type.exprName : syntax.isImportTypeNode(type) && type.qualifier;
    const isExact = name && type.getSourceFile().text.slice(type.pos, type.getStart()).includes(EXACT_MARK);
    if (!isExact) return { node: type, writable: false };
    return this.ofEntity(compiler.entityAt(syntax.isQualifiedName(name) ? name.right : name));
  }

  private isReplaced(entity: Entity, declarations: readonly ts.Node[]): boolean {
    const { compiler, syntax } = this;
    if (declarations.filter((node) => bodyOf(node)).length > 1) return true;
    const first = declarations[0] as ts.FunctionDeclaration;
    if (!first.name) return false;
    // A script's function is a property of the global object.
    const isGlobal = syntax.isSourceFile(first.parent) && !compiler.isModule(first.parent);
    const isOverwritten =
      isGlobal && this.writes.to(first.name.text).some(({ receiver }) => isGlobalObject(syntax, receiver));
    // `import f = N.f` and `export default N.f` read the namespace's property, under the function's own entity.
    const isMember = syntax.isModuleBlock(first.parent) && syntax.isFunctionDeclaration(first);
    const namespace = isMember && compiler.entityAt(first.parent.parent.name);
    if (namespace && this.writes.replaces(compiler.typeOf(namespace), first.name.text)) return true;
    return isOverwritten || this.writes.reassigns(entity, first.name.text) || this.isRedefined(first);
  }

  /** An export is read from its namespace or module object, also where the source names it alone. */
  private isRedefined(declaration: ts.Node): boolean {
    const { compiler, syntax } = this;
    const name = keyText(syntax, nameOf(declaration));
    const statement = syntax.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const { parent: scope } = statement;
    const isTopLevel = syntax.isModuleBlock(scope) || syntax.isSourceFile(scope);
    if (name === undefined || !isTopLevel || isLocal(compiler, declaration)) return false;
    const isExport = (type: Type): boolean => {
      const property = compiler.propertyOf(type, name);
      const isModule = compiler
        .declarationsOfType(type)
        .some((node) => syntax.isSourceFile(node) || syntax.isModuleDeclaration(node));
      return isModule && property !== undefined && compiler.declarationsOf(property).includes(declaration);
    };
    // `exports.f = f` is how a JavaScript file exports it in the first place.
    return this.writes
      .to(name)
      .some(
        (write) =>
          !/^(module\.)?exports$/.test(write.receiver.getText()) && this.writes.receiversOf(write).some(isExport),
      );
  }

  /** The specifier in `await import("./module")`. */
  private importedModule(node: ts.Expression): ts.Node | undefined {
    const { syntax } = this;
    const call = syntax.isAwaitExpression(node) ? unwrap(syntax, node.expression) : undefined;
    const isImport = call && syntax.isCallExpression(call) && call.expression.kind === syntax.SyntaxKind.ImportKeyword;
    const specifier = isImport ? call.arguments[0] : undefined;
    return specifier && syntax.isStringLiteral(specifier) ? specifier : undefined;
  }

  /** Takes one step along a chain, unless that closes a cycle or makes it too long. */
  guarded(step: ts.Node, follow: () => Definition | undefined): Definition | undefined {
    if (this.following.has(step) || this.following.size >= LONGEST_CHAIN) {
      this.obstacle = this.following.has(step) ? "circular" : "too-deep";
      return undefined;
    }
    this.following.add(step);
    try {
      return follow();
    } finally {
      this.following.delete(step);
    }
  }
}
