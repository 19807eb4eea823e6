import type ts from "typescript";
import { type Compiler, type Type, alternativesOf, isClass, parametersOf, unwrap } from "../compiler";
import type { Callers } from "./callers";
import { mayBeFunction } from "./inventory";

/** Stands for keys that no type names. */
export const ANY_KEY = "\0any key";

/** `receiver[key] = value`. */
export interface KeyedWrite extends Record<"receiver" | "key" | "value", ts.Expression> {
  /** The value is a descriptor that may give any function, as one with a getter does. */
  described?: boolean;
}

/** A keyed write is followed back through this many callers and variables. */
const DEEPEST_ORIGIN = 2;

/** Works out which properties a write may touch, where the source does not spell them out. */
export class WrittenKeys {
  constructor(
    private readonly compiler: Compiler,
    private readonly callers: Callers,
  ) {}

  /**
   * The keys that `receiver[key] = value` may set, each with the object that it sets them on. Where the
   * types name none, they may do so in the callers, or in the value that a variable was given:
   *
   *     function put<T>(object: T, key: keyof T, value: T[keyof T]) { object[key] = value; }
   *     put(handlers, name, other);
   */
  setBy(write: KeyedWrite, depth = 0): [keys: string[], receiver: ts.Expression][] {
    const { compiler } = this;
    const { receiver, key, value } = write;
    const keyTypes = this.typesOf(key);
    const keys = keyTypes.flatMap((type) => compiler.keyOf(type) ?? []);
    if (keys.length === keyTypes.length) return [[keys, receiver]];
    const isIndex = keyTypes.every((type) => compiler.isAssignable(type, compiler.typeOfValue(0)));
    if (isIndex && compiler.shapeOf(keyTypes[0] as Type).kind !== "any") return [];
    const valueTypes = this.typesOf(value);
    const isFunction = write.described ?? valueTypes.some((type) => compiler.signaturesOf(type, "call").length > 0);
    const own = isFunction ? this.of(receiver) : this.keysAccepting(receiver, valueTypes);
    if (depth === 0 && !isFunction && mayBeFunction(compiler.syntax, value)) own.push(ANY_KEY);
    const origins = depth < DEEPEST_ORIGIN ? this.originsOf(write) : [];
    return [
      [depth === 0 ? own : own.filter((name) => name !== ANY_KEY), receiver],
      ...origins.flatMap((origin) => this.setBy(origin, depth + 1)),
    ];
  }

  /** Where a function copies unnamed keys onto a parameter, as `merge(target, source)` does: the keys that each caller offers. */
  mergedInto(receiver: ts.Expression): [keys: string[], receiver: ts.Expression][] {
    const { compiler } = this;
    const { syntax } = compiler;
    const parameter = this.declarationOf(receiver);
    if (!parameter || !syntax.isParameter(parameter)) return [];
    const position = parametersOf(syntax, parameter.parent).indexOf(parameter);
    const isOnPrototype = (node: ts.Node): boolean => syntax.isMethodDeclaration(node) && isClass(syntax, node.parent);
    return this.callers.of(parameter.parent).flatMap(({ arguments: written }) => {
      const target = written?.[position];
      if (!target) return [];
      const keys = written
        .filter((source) => source !== target)
        .flatMap((source) => this.typesOf(source).filter((type) => compiler.shapeOf(type).kind === "object"))
        .flatMap((type) => compiler.propertiesOf(type))
        .filter(({ entity }) => !compiler.declarationsOf(entity).some(isOnPrototype))
        .map(({ name }) => name);
      return [[keys, target]];
    });
  }

  private declarationOf(expression: ts.Expression): ts.Node | undefined {
    const { compiler } = this;
    const name = unwrap(compiler.syntax, expression);
    const entity = compiler.syntax.isIdentifier(name) ? compiler.entityAt(name) : undefined;
    return entity && compiler.declarationsOf(entity)[0];
  }

  /** The same write, in terms of what its receiver was initialized with or what each caller passes. */
  private originsOf(write: KeyedWrite): KeyedWrite[] {
    const { compiler } = this;
    const { syntax } = compiler;
    const holder = this.declarationOf(write.receiver);
    if (holder && syntax.isVariableDeclaration(holder))
      return holder.type && holder.initializer ? [{ ...write, receiver: holder.initializer }] : [];
    if (!holder || !syntax.isParameter(holder)) return [];
    const parameters: readonly (ts.Node | undefined)[] = parametersOf(syntax, holder.parent);
    const positions = [holder, this.declarationOf(write.key), this.declarationOf(write.value)].map((node) =>
      parameters.indexOf(node),
    );
    return this.callers.of(holder.parent).flatMap((call) => {
      const [receiver, key = write.key, value = write.value] = positions.map((position) => call.arguments?.[position]);
      return receiver ? { ...write, receiver, key, value } : [];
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

  typesOf(expression: ts.Expression): Type[] {
    const { compiler } = this;
    return alternativesOf(compiler, compiler.typeAt(unwrap(compiler.syntax, expression)));
  }

  of(object: ts.Expression): string[] {
    const { compiler } = this;
    const keys = this.typesOf(object).flatMap((type) => compiler.propertiesOf(type).map(({ name }) => name));
    return keys.length === 0 || compiler.syntax.isSpreadElement(object) ? [ANY_KEY] : keys;
  }
}
