import type ts from "typescript";
import { addTo, groupBy, keptWith, lazy, memoize } from "../base";
import {
  type Compiler,
  type Entity,
  type Syntax,
  type Type,
  accessedName,
  enclosing,
  isAccess,
  isFunctionValue,
  isJavaScript,
  keyText,
  lastName,
  literalKey,
  outermost,
  walk,
} from "../compiler";
import type { Callers } from "./callers";
import { isConst } from "./forms";
import { type Inventory, mayBeFunction, mayHoldFunction } from "./inventory";
import type { UncheckedCode } from "./unchecked";
import { ANY_KEY, type KeyedWrite, WrittenKeys } from "./written-keys";

/** A place where a property of `receiver` may be replaced. */
export interface Write {
  at: ts.Node;
  receiver: ts.Expression;
  /** The new value, where the write is a plain assignment to a spelled-out name. */
  value?: ts.Expression;
  /** A call that only looks like a setter. It counts where the receiver is known to have the property. */
  guessed?: boolean;
}

/** `Object`'s functions that copy the keys of their later arguments onto the first. */
const COPYING_FUNCTIONS = new Set(["assign", "defineProperty", "defineProperties", "setPrototypeOf"]);

/** The calls that may write a property: those with room for an object, a key and a value, and those that copy. */
const writingCallsIn = keptWith(({ calls }: Inventory, syntax: Syntax) =>
  calls.filter(
    (call) => (call.arguments?.length ?? 0) >= 3 || COPYING_FUNCTIONS.has(lastName(syntax, call.expression) ?? ""),
  ),
);

/** Finds the code that replaces a property or a function after its declaration. */
export class Writes {
  private readonly keys: WrittenKeys;

  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    callers: Callers,
    private readonly unchecked: UncheckedCode,
  ) {
    this.keys = new WrittenKeys(compiler, callers);
  }

  /** Every write to a property of this name, on any object. */
  readonly to = memoize((name: string): readonly Write[] => [
    ...this.naming(name),
    ...(this.computed().get(name) ?? []),
  ]);

  /** Those that spell the name out, which takes no question to the checker. Only they have a `value`. */
  naming(name: string): readonly Write[] {
    return this.spelledOut().get(name) ?? [];
  }

  /** The writes that copy keys which no type names. */
  readonly opaque = (): readonly Write[] => this.computed().get(ANY_KEY) ?? [];

  /** Whether the named property of an object of this type may be replaced anywhere. */
  replaces(owner: Type, name: string): boolean {
    return (
      this.isWrittenUnchecked(name) || this.receiverTypes(name).some((receiver) => this.mayHold(receiver, owner, name))
    );
  }

  /** Whether nothing checks that a write's receiver is what its type says. A class's own `this` is. */
  isUnchecked({ at, receiver }: Write): boolean {
    return this.unchecked.includes(at.getSourceFile()) && !/^(this|(module\.)?exports)$/.test(receiver.getText());
  }

  private readonly isWrittenUnchecked = memoize((name: string) =>
    this.to(name).some((write) => this.isUnchecked(write)),
  );

  /** Whether a variable of type `receiver` may hold an `owner`, and so reach its property. */
  mayHold(receiver: Type, owner: Type, name: string): boolean {
    const { compiler } = this;
    const declarationsIn = (type: Type): readonly ts.Node[] => {
      const property = compiler.propertyOf(type, name);
      return property ? compiler.declarationsOf(property) : [];
    };
    if (compiler.shapeOf(receiver).kind === "generic" || compiler.isAssignable(compiler.widened(owner), receiver))
      return true;
    const own = declarationsIn(owner);
    if (declarationsIn(receiver).some((declaration) => own.includes(declaration))) return true;
    // `Box<T>` accepts no one's value until `T` is known, so only its keys can be compared.
    const isGeneric = compiler.declarationsOfType(receiver).some((node) => hasTypeParametersInScope(node));
    const hasKeys = (): boolean =>
      compiler.propertiesOf(receiver).every((key) => key.optional || compiler.propertyOf(owner, key.name));
    return isGeneric && hasKeys();
  }

  /** The static types of a write's receiver, without any assertion that lets the write through. */
  receiversOf({ receiver, guessed }: Write): Type[] {
    const { compiler } = this;
    const types = this.keys.typesOf(receiver);
    return guessed ? types.filter((type) => compiler.shapeOf(type).kind !== "any") : types;
  }

  /** Whether a function's or class's own name is assigned, as JavaScript files may do. */
  reassigns(entity: Entity, name: string): boolean {
    return (
      this.assignedNames()
        .get(name)
        ?.some((target) => this.compiler.entityAt(target) === entity) ?? false
    );
  }

  /** The checker takes `let impl = require("./a")` for an import, and `impl` for that module whatever it is given later. */
  rebinds(entity: Entity): boolean {
    return this.rebound().has(entity);
  }

  private readonly rebound = lazy((): ReadonlySet<Entity | undefined> => {
    const { compiler } = this;
    const names = this.inventories.flatMap(({ file, required, assignments }) => {
      if (required.length === 0 || !isJavaScript(file)) return [];
      const changed = new Set(assignments.map(({ target }) => keyText(compiler.syntax, target)));
      // A second `var` of the same name assigns too.
      const declared = new Set<string>();
      walk(file, (node) => {
        const isVariable = compiler.syntax.isVariableDeclaration(node) || compiler.syntax.isBindingElement(node);
        const name = isVariable ? keyText(compiler.syntax, node.name) : undefined;
        if (name !== undefined) (declared.has(name) ? changed : declared).add(name);
        return true;
      });
      const isVarying = (name: ts.Node): boolean =>
        !isConst(compiler.syntax, enclosing(name, compiler.syntax.isVariableDeclaration) as ts.VariableDeclaration);
      return required.filter((name) => changed.has(name.text) && isVarying(name));
    });
    return new Set(names.map((name) => compiler.entityAt(name)));
  });

  private readonly receiverTypes = memoize((name: string): Type[] => [
    ...new Set(this.to(name).flatMap((write) => this.receiversOf(write))),
  ]);

  private readonly assignedNames = lazy(() => {
    const targets = this.inventories.flatMap(({ assignments }) => assignments.map(({ target }) => target));
    return groupBy(targets, (target) => keyText(this.compiler.syntax, target));
  });

  private readonly spelledOut = lazy(() => {
    const { syntax } = this.compiler;
    const writes = new Map<string, Write[]>();
    for (const inventory of this.inventories) {
      for (const { target, value } of inventory.assignments) {
        const name = isAccess(syntax, target) ? accessedName(syntax, target) : undefined;
        if (name !== undefined && isAccess(syntax, target)) {
          addTo(writes, name, { at: target, receiver: target.expression, value });
        }
      }
      // set(object, "name", value), as in Reflect.set, Object.defineProperty and users' own setters.
      for (const call of writingCallsIn(inventory, syntax)) {
        if (call.arguments?.length !== 3) continue;
        const [receiver, key, value] = call.arguments as unknown as [ts.Expression, ts.Expression, ts.Expression];
        const name = literalKey(syntax, key);
        if (name === undefined || syntax.isNumericLiteral(key) || !mayBeFunction(syntax, receiver)) continue;
        const isBuiltin = /^(set|defineProperty)$/.test(lastName(syntax, call.expression) ?? "");
        if (isBuiltin || mayBeFunction(syntax, value)) addTo(writes, name, { at: call, receiver, guessed: !isBuiltin });
      }
    }
    return writes;
  });

  /** Writes whose keys only the checker knows: `object[key] = f` and `Object.assign(object, source)`. */
  private readonly computed = lazy(() => {
    const { compiler } = this;
    const { syntax } = compiler;
    const writes = new Map<string, Write[]>();
    const record = (names: Iterable<string>, at: ts.Node, receiver: ts.Expression): void => {
      const distinct = new Set(names);
      for (const name of distinct) addTo(writes, name, { at, receiver });
      if (!distinct.has(ANY_KEY)) return;
      for (const [keys, target] of this.keys.mergedInto(receiver)) record(keys, at, target);
    };
    const set = (write: KeyedWrite, at: ts.Node): void => {
      for (const [keys, receiver] of this.keys.setBy(write)) record(keys, at, receiver);
    };
    for (const inventory of this.inventories) {
      for (const { target, value } of inventory.assignments) {
        if (!syntax.isElementAccessExpression(target) || accessedName(syntax, target) !== undefined) continue;
        // What a pattern stores has no expression of its own, but has the target's type.
        const stored = value ?? (isInPattern(syntax, target) ? target : undefined);
        if (!stored || !mayHoldFunction(syntax, stored)) continue;
        set({ receiver: target.expression, key: target.argumentExpression, value: stored }, target);
      }
      for (const call of writingCallsIn(inventory, syntax)) {
        const callee = call.expression;
        const [object, name, given] = call.arguments ?? [];
        const value = name && given && literalKey(syntax, name) === undefined && this.storedBy(callee, given);
        if (object && name && value && mayHoldFunction(syntax, value))
          set({ receiver: object, key: name, value }, call);
        const copier = lastName(syntax, callee) ?? "";
        if (!COPYING_FUNCTIONS.has(copier)) continue;
        const isDescribed = copier === "defineProperty" && name && literalKey(syntax, name) === undefined && !value;
        if (object && isDescribed && given) set({ receiver: object, key: name, value: given, described: true }, call);
        const [receiver, ...sources] = call.arguments ?? [];
        if (!receiver || syntax.isObjectLiteralExpression(receiver)) continue;
        const [key] = sources;
        // Descriptors under keys that no type names may be for any of the receiver's own.
        if (copier === "defineProperties" && key && this.keys.of(key).includes(ANY_KEY))
          record(this.keys.of(receiver), call, receiver);
        if (copier !== "defineProperty")
          record(
            sources.flatMap((source) => this.keys.of(source)),
            call,
            receiver,
          );
        else if (key && literalKey(syntax, key) === undefined) record([ANY_KEY], call, receiver);
      }
    }
    return writes;
  });

  /** The value that `Reflect.set(object, key, value)` or `defineProperty(object, key, { value })` stores. */
  private storedBy(callee: ts.Expression, given: ts.Expression): ts.Expression | undefined {
    const { syntax } = this.compiler;
    const name = lastName(syntax, callee);
    if (name === "set") return isFunctionValue(syntax, given) || callee.getText() === "Reflect.set" ? given : undefined;
    if (name !== "defineProperty" || !syntax.isObjectLiteralExpression(given)) return undefined;
    const value = given.properties.find((property) => keyText(syntax, property.name) === "value");
    if (value && syntax.isPropertyAssignment(value)) return value.initializer;
    // The name of a shorthand property or a method has the value's type.
    return value?.name && syntax.isIdentifier(value.name) ? value.name : undefined;
  }
}

function isInPattern(syntax: Syntax, target: ts.Expression): boolean {
  const { parent } = outermost(syntax, target);
  return (
    syntax.isArrayLiteralExpression(parent) ||
    syntax.isPropertyAssignment(parent) ||
    parent.kind === syntax.SyntaxKind.ForOfStatement
  );
}

/** Whether a declaration is generic, or stands inside one that is. */
export function hasTypeParametersInScope(declaration: ts.Node): boolean {
  for (let node = declaration as ts.Node | undefined; node; node = node.parent) {
    if ((node as { typeParameters?: unknown }).typeParameters) return true;
  }
  return false;
}
