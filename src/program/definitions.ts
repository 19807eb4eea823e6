import type ts from "typescript";
import {
  type Compiler,
  type Entity,
  type Syntax,
  type Type,
  accessedKey,
  accessedName,
  bodyOf,
  declaredKey,
  extendedBy,
  hasModifier,
  isAccess,
  isClass,
  isSignature,
  keyText,
  unwrap,
} from "../compiler";
import { lazy } from "../compiler/caching";
import { isConst, isConstAsserted, isGlobalObject, onlyResult, staticOwner } from "./forms";
import type { Inventory } from "./inventory";
import type { Writes } from "./writes";

/** What an expression provably is, every time that it runs. */
export interface Definition {
  /**
   * A declaration of a function, class, enum, enum member, namespace or module; an expression that
   * is not a reference, or is one to a built-in constant; or the type that a declaration file gives a constant.
   */
  node: ts.Node;
  entity?: Entity;
  /** Reached through a property that is never written, but that is not declared read-only. */
  writable: boolean;
  /** Reached through what a function returns. */
  returned?: boolean;
  /** Held under a declared type, which may allow the writes that `as const` forbids. */
  widened?: boolean;
}

/** In a declaration file, says that a `typeof f` is `f` itself, and not just a function of its type. */
export const EXACT_MARK = "/** @exactly */";

/** Far above any chain that people write, and far below the call stack's depth. */
const LONGEST_CHAIN = 500;

const BUILTIN_CONSTANTS = new Map<string, number>([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ...Object.entries({ Number, Math }).flatMap(([owner, object]) =>
    Object.entries(Object.getOwnPropertyDescriptors(object))
      .filter(([name]) => /^[A-Z]/.test(name))
      .map(([name, { value }]): [string, number] => [`${owner}.${name}`, value as number]),
  ),
]);

/**
 * Follows names, imports, `const` aliases and properties to their definition. It never looks at an
 * expression's type, which for `cond ? f : g` names only one of the two.
 */
export class Definitions {
  private readonly syntax: Syntax;
  private readonly following = new Set<ts.Node>();
  private readonly writtenOwners = new Map<string, Set<ts.Node | undefined>>();
  /** Set when the last answer was lost to a cycle or to the length of a chain. */
  obstacle: "circular" | "too-deep" | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly writes: Writes,
  ) {
    this.syntax = compiler.syntax;
  }

  /** With a `scope`, the expression comes from a tag, and its names are looked up there. */
  of(expression: ts.Expression, scope?: ts.Node): Definition | undefined {
    const { compiler, syntax } = this;
    if (this.following.size === 0) this.obstacle = undefined;
    const node = unwrap(syntax, expression);
    if (this.builtinValue(node, scope) !== undefined) return { node, writable: false };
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
    if (!entity) return undefined;
    const { compiler, syntax } = this;
    const declarations = compiler.declarationsOf(entity);
    const variable = declarations.find((node) => syntax.isVariableDeclaration(node) || syntax.isBindingElement(node));
    if (variable) return this.guarded(variable, () => this.ofVariable(variable));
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

  /**
   * A class and the classes that it provably extends. It is `open` if the last of them extends
   * something else, or a class that it knows under another's type.
   */
  lineage(start: ts.ClassLikeDeclaration): { classes: ts.ClassLikeDeclaration[]; open: boolean } {
    const classes = new Set([start]);
    for (const current of classes) {
      const extended = extendedBy(this.syntax, current);
      const base = extended && this.classOf(extended);
      if (base && this.hasOwnType(extended, base)) classes.add(base);
      else if (extended && !this.isBuiltin(extended)) return { classes: [...classes], open: true };
    }
    return { classes: [...classes], open: false };
  }

  /** The classes in sources whose lineage is open. */
  readonly openClasses = lazy((): ts.ClassLikeDeclaration[] =>
    this.inventories
      .flatMap(({ classes, file }) => (file.isDeclarationFile ? [] : classes))
      .filter((heir) => this.lineage(heir).open),
  );

  /** Whether a name is the global that the compiler's own library declares. */
  isBuiltin(name: ts.Expression, scope?: ts.Node): boolean {
    const { compiler } = this;
    if (!this.syntax.isIdentifier(name)) return false;
    const entity = scope ? compiler.entityNamed(name.text, scope) : compiler.entityAt(name);
    const declarations = entity ? compiler.declarationsOf(entity) : [];
    return declarations.some((node) => compiler.originOf(node.getSourceFile()) === "builtin");
  }

  /** The value of `NaN`, `Infinity`, or a constant of `Number` or `Math`. */
  builtinValue(node: ts.Expression, scope?: ts.Node): number | undefined {
    const { syntax } = this;
    const root = isAccess(syntax, node) ? unwrap(syntax, node.expression) : node;
    if (!syntax.isIdentifier(root)) return undefined;
    const value = BUILTIN_CONSTANTS.get(
      isAccess(syntax, node) ? `${root.text}.${accessedName(syntax, node)}` : root.text,
    );
    return value !== undefined && this.isBuiltin(root, scope) ? value : undefined;
  }

  member(owner: Definition, name: string): Definition | undefined {
    // `{ __proto__: 1 }` has no such member, and nor has an enum.
    const found = name === "__proto__" ? undefined : this.ownMember(owner, name);
    if (!found) return undefined;
    const { writable, returned, widened } = owner;
    return {
      ...found,
      writable: found.writable || writable,
      returned: found.returned ?? returned,
      widened: found.widened ?? widened,
    };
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

  private hasOwnType(expression: ts.Expression, declaration: ts.ClassLikeDeclaration): boolean {
    const { compiler } = this;
    const type = compiler.typeAt(expression);
    return compiler.declarationsOfType(type).includes(declaration) || type === compiler.staticTypeOf(declaration);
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
      this.isBuiltin(callee.expression);
    const made = isFreeze ? undefined : this.of(callee)?.node;
    const returned = made && isSignature(syntax, made) ? onlyResult(syntax, made) : undefined;
    const expression = isFreeze ? first : returned;
    const result = expression && this.of(expression);
    if (!result || !(isSignature(syntax, result.node) || syntax.isObjectLiteralExpression(result.node)))
      return undefined;
    return isFreeze ? result : { ...result, writable: true, returned: true };
  }

  private ownMember({ node, entity, widened }: Definition, name: string): Definition | undefined {
    const { compiler, syntax } = this;
    if (syntax.isObjectLiteralExpression(node)) return this.literalMember(node, name, widened === true);
    if (syntax.isArrayLiteralExpression(node)) {
      const element = node.elements[Number(name)];
      const isFixed = isConstAsserted(syntax, node) && !node.elements.some(syntax.isSpreadElement);
      // Under a mutable tuple type, `as const` forbids nothing.
      const isMutable = widened && compiler.propertyOf(compiler.typeAt(node), "push") !== undefined;
      return element && isFixed && !isMutable && String(Number(name)) === name ? this.of(element) : undefined;
    }
    if (syntax.isTypeLiteralNode(node)) return this.declaredMember(node, name);
    if (syntax.isTypeOperatorNode(node) && syntax.isTupleTypeNode(node.type)) {
      const element = node.type.elements[Number(name)];
      return element && { node: element, writable: false };
    }
    const type = isClass(syntax, node) ? compiler.staticTypeOf(node) : entity && compiler.typeOf(entity);
    const property = type && compiler.propertyOf(type, name);
    if (!property) return undefined;
    const declarations = compiler.declarationsOf(property);
    const field = declarations.find((declaration) => syntax.isPropertyDeclaration(declaration));
    const writable = field !== undefined && !hasModifier(field, syntax.SyntaxKind.ReadonlyKeyword);
    const isFunction = !syntax.isSourceFile(node) && declarations.some(syntax.isFunctionDeclaration);
    if (this.isWritten(node, type, name, writable || isFunction)) return undefined;
    if (!field) return this.ofEntity(property);
    const isInherited = isClass(syntax, node) && this.lineage(node).classes.includes(field.parent);
    if (!isInherited || hasModifier(field, syntax.SyntaxKind.Decorator)) return undefined;
    const value = this.guarded(field, () => this.ofInitialized(field));
    return value && withWritable(value, writable);
  }

  /**
   * A writable property may be replaced through any type that accepts its owner. A read-only one is
   * trusted, unless the program writes it on that very object, through an assertion or an alias.
   */
  private isWritten(owner: ts.Node, type: Type, name: string, writable: boolean): boolean {
    if (writable) return this.writes.replaces(type, name);
    let owners = this.writtenOwners.get(name);
    if (!owners) {
      this.writtenOwners.set(name, (owners = new Set()));
      for (const { receiver } of this.writes.to(name)) {
        const isThis = unwrap(this.syntax, receiver).kind === this.syntax.SyntaxKind.ThisKeyword;
        owners.add(isThis ? staticOwner(this.syntax, receiver) : this.of(receiver)?.node);
      }
    }
    return owners.has(owner);
  }

  private literalMember(literal: ts.ObjectLiteralExpression, name: string, widened: boolean): Definition | undefined {
    const { compiler, syntax } = this;
    // The last member of that name wins, and a spread or an unknown key may be one.
    const member = literal.properties.findLast((property) => (declaredKey(compiler, property) ?? name) === name);
    if (!member || declaredKey(compiler, member) !== name) return undefined;
    const writable = !isConstAsserted(syntax, literal);
    if (this.isWritten(literal, compiler.typeAt(literal), name, writable || widened)) return undefined;
    const value = this.guarded(member, () => {
      if (syntax.isMethodDeclaration(member)) return { node: member, writable: false };
      if (syntax.isPropertyAssignment(member)) return this.of(member.initializer);
      return syntax.isShorthandPropertyAssignment(member) ? this.of(member.name) : undefined;
    });
    return value && withWritable(value, writable);
  }

  private declaredMember(literal: ts.TypeLiteralNode, name: string): Definition | undefined {
    const { compiler, syntax } = this;
    const member = literal.members.find((candidate) => declaredKey(compiler, candidate) === name);
    const node = member && syntax.isPropertySignature(member) ? member.type : member;
    if (!member || !node) return undefined;
    const writable = !hasModifier(member, syntax.SyntaxKind.ReadonlyKeyword);
    const value = this.isWritten(literal, compiler.typeAt(literal), name, writable)
      ? undefined
      : this.ofDeclaredType(node);
    return value && withWritable(value, writable);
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
    if (initializer) {
      const value = this.of(initializer);
      return value && type ? { ...value, widened: true } : value;
    }
    return type && declaration.getSourceFile().isDeclarationFile ? this.ofDeclaredType(type) : undefined;
  }

  private ofDeclaredType(type: ts.Node): Definition | undefined {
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
    return isOverwritten || this.writes.reassigns(entity, first.name.text);
  }

  /** The specifier in `await import("./module")`. */
  private importedModule(node: ts.Expression): ts.Node | undefined {
    const { syntax } = this;
    const call = syntax.isAwaitExpression(node) ? unwrap(syntax, node.expression) : undefined;
    const isImport = call && syntax.isCallExpression(call) && call.expression.kind === syntax.SyntaxKind.ImportKeyword;
    const specifier = isImport ? call.arguments[0] : undefined;
    return specifier && syntax.isStringLiteral(specifier) ? specifier : undefined;
  }

  private guarded(step: ts.Node, follow: () => Definition | undefined): Definition | undefined {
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

function withWritable(definition: Definition, writable: boolean): Definition {
  return writable ? { ...definition, writable } : definition;
}
