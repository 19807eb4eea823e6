import type ts from "typescript";
import {
  type Compiler,
  type Entity,
  type Syntax,
  type Type,
  accessedName,
  alternativesOf,
  isAccess,
  isFunctionValue,
  keyText,
  lastName,
  literalKey,
  outermost,
  parametersOf,
  unwrap,
} from "../compiler";
import { addTo, groupBy, lazy, memoize } from "./caching";
import type { Callers } from "./callers";
import { type Inventory, mayBeFunction } from "./inventory";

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

const ANY_KEY = "\0any key";

/** `receiver[key] = value`. */
type KeyedWrite = Record<"receiver" | "key" | "value", ts.Expression>;

/** A keyed write is followed back through this many callers and variables. */
const DEEPEST_ORIGIN = 2;

/** Finds the code that replaces a property or a function after its declaration. */
export class Writes {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly callers: Callers,
  ) {}

  /** Every write to a property of this name, on any object. */
  readonly to = memoize((name: string): readonly Write[] => [
    ...(this.spelledOut().get(name) ?? []),
    ...(this.computed().get(name) ?? []),
  ]);

  /** The writes that copy keys which no type names. */
  readonly opaque = (): readonly Write[] => this.computed().get(ANY_KEY) ?? [];

  /** Whether the named property of an object of this type may be replaced anywhere. */
  replaces(owner: Type, name: string): boolean {
    return this.receiverTypes(name).some((receiver) => this.mayHold(receiver, owner, name));
  }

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
    const types = this.typesOf(receiver);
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
    for (const { assignments, calls } of this.inventories) {
      for (const { target, value } of assignments) {
        const name = isAccess(syntax, target) ? accessedName(syntax, target) : undefined;
        if (name !== undefined && isAccess(syntax, target)) {
          addTo(writes, name, { at: target, receiver: target.expression, value });
        }
      }
      // set(object, "name", value), as in Reflect.set, Object.defineProperty and users' own setters.
      for (const call of calls) {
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
      for (const name of new Set(names)) addTo(writes, name, { at, receiver });
    };
    for (const { assignments, calls } of this.inventories) {
      for (const { target, value } of assignments) {
        if (!syntax.isElementAccessExpression(target) || accessedName(syntax, target) !== undefined) continue;
        // What a pattern stores has no expression of its own, but has the target's type.
        const stored = value ?? (isInPattern(syntax, target) ? target : undefined);
        if (!stored || !mayHoldFunction(syntax, stored)) continue;
        const write = { receiver: target.expression, key: target.argumentExpression, value: stored };
        for (const [keys, receiver] of this.keysSet(write)) record(keys, target, receiver);
      }
      for (const call of calls) {
        const callee = call.expression;
        const [object, name, given] = call.arguments ?? [];
        if (object && name && given && this.definesFunction(callee, given) && literalKey(syntax, name) === undefined) {
          record(this.keysOf(object), call, object);
        }
        if (!syntax.isPropertyAccessExpression(callee) || !COPYING_FUNCTIONS.has(callee.name.text)) continue;
        const [receiver, ...sources] = call.arguments ?? [];
        if (!receiver || syntax.isObjectLiteralExpression(receiver)) continue;
        const [key] = sources;
        if (callee.name.text !== "defineProperty")
          record(
            sources.flatMap((source) => this.keysOf(source)),
            call,
            receiver,
          );
        else if (key && literalKey(syntax, key) === undefined) record([ANY_KEY], call, receiver);
      }
    }
    return writes;
  });

  /** `Reflect.set(object, key, () => {})`, or `defineProperty` with a function written as its `value`. */
  private definesFunction(callee: ts.Expression, given: ts.Expression): boolean {
    const { syntax } = this.compiler;
    const name = lastName(syntax, callee);
    if (name === "set") return isFunctionValue(syntax, given);
    if (name !== "defineProperty" || !syntax.isObjectLiteralExpression(given)) return false;
    const value = given.properties.find((property) => keyText(syntax, property.name) === "value");
    return (
      value !== undefined &&
      (syntax.isPropertyAssignment(value)
        ? isFunctionValue(syntax, value.initializer)
        : syntax.isMethodDeclaration(value))
    );
  }

  /**
   * The keys that `receiver[key] = value` may set, each with the object that it sets them on. Where the
   * types name none, they may do so in the callers, or in the value that a variable was given:
   *
   *     function put<T>(object: T, key: keyof T, value: T[keyof T]) { object[key] = value; }
   *     put(handlers, name, other);
   */
  private keysSet(write: KeyedWrite, depth = 0): [keys: string[], receiver: ts.Expression][] {
    const { compiler } = this;
    const { receiver, key, value } = write;
    const keyTypes = this.typesOf(key);
    const keys = keyTypes.flatMap((type) => compiler.keyOf(type) ?? []);
    if (keys.length === keyTypes.length) return [[keys, receiver]];
    const isIndex = keyTypes.every((type) => compiler.isAssignable(type, compiler.typeOfValue(0)));
    if (isIndex && compiler.shapeOf(keyTypes[0] as Type).kind !== "any") return [];
    const valueTypes = this.typesOf(value);
    const isFunction = valueTypes.some((type) => compiler.signaturesOf(type, "call").length > 0);
    const own = isFunction ? this.keysOf(receiver) : this.keysAccepting(receiver, valueTypes);
    if (depth === 0 && !isFunction && mayBeFunction(compiler.syntax, value)) own.push(ANY_KEY);
    const origins = depth < DEEPEST_ORIGIN ? this.originsOf(write) : [];
    return [
      [depth === 0 ? own : own.filter((name) => name !== ANY_KEY), receiver],
      ...origins.flatMap((origin) => this.keysSet(origin, depth + 1)),
    ];
  }

  /** The same write, in terms of what its receiver was initialized with or what each caller passes. */
  private originsOf(write: KeyedWrite): KeyedWrite[] {
    const { compiler } = this;
    const { syntax } = compiler;
    const declarationOf = (expression: ts.Expression): ts.Node | undefined => {
      const name = unwrap(syntax, expression);
      const entity = syntax.isIdentifier(name) ? compiler.entityAt(name) : undefined;
      return entity && compiler.declarationsOf(entity)[0];
    };
    const holder = declarationOf(write.receiver);
    if (holder && syntax.isVariableDeclaration(holder))
      return holder.type && holder.initializer ? [{ ...write, receiver: holder.initializer }] : [];
    if (!holder || !syntax.isParameter(holder)) return [];
    const parameters: readonly (ts.Node | undefined)[] = parametersOf(syntax, holder.parent);
    const positions = [holder, declarationOf(write.key), declarationOf(write.value)].map((node) =>
      parameters.indexOf(node),
    );
    return this.callers.of(holder.parent).flatMap((call) => {
      const [receiver, key = write.key, value = write.value] = positions.map((position) => call.arguments?.[position]);
      return receiver ? { receiver, key, value } : [];
    });
  }

  /** The properties in which an object or class of one of these types can be stored. */
  private keysAccepting(object: ts.Expression, values: readonly Type[]): string[] {
    const { compiler } = this;
    const objects = values.filter((type) => /^(object|intersection|tuple)$/.test(compiler.shapeOf(type).kind));
    return (objects.length > 0 ? this.typesOf(object) : [])
      .flatMap((type) => compiler.propertiesOf(type))
      .filter(({ entity }) =>
        objects.some((type) => compiler.isAssignable(compiler.widened(type), compiler.typeOf(entity))),
      )
      .map(({ name }) => name);
  }

  private typesOf(expression: ts.Expression): Type[] {
    const { compiler } = this;
    return alternativesOf(compiler, compiler.typeAt(unwrap(compiler.syntax, expression)));
  }

  private keysOf(object: ts.Expression): string[] {
    const { compiler } = this;
    const keys = this.typesOf(object).flatMap((type) => compiler.propertiesOf(type).map(({ name }) => name));
    return keys.length === 0 || compiler.syntax.isSpreadElement(object) ? [ANY_KEY] : keys;
  }
}

/** False where the syntax alone shows that a value neither is a function nor has one inside. */
function mayHoldFunction(syntax: Syntax, expression: ts.Expression): boolean {
  const value = unwrap(syntax, expression);
  if (syntax.isObjectLiteralExpression(value)) return value.properties.length > 0;
  return syntax.isArrayLiteralExpression(value) ? value.elements.length > 0 : mayBeFunction(syntax, value);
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
