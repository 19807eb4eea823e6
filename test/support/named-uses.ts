import { IMPORT } from "./macros";

const PRELUDE = `${IMPORT}/* 😀 */ type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(...wrong: Same<Actual, Expected> extends true ? [] : [Actual]): void };
declare function first<T>(items: readonly T[], fallback?: T, index?: number): T;
declare function box<T>(value: T, label?: string): { value: T };
declare function map<T, U>(items: T[], fn: (item: T) => U, limit?: number): U[];
declare function reduce<T, U>(items: T[], fn: (sum: U, item: T) => U, initial: U): U;
declare function pair<A, B>(a: A, b: B): [A, B];
declare function make<T = string>(size?: number, fill?: T): T[];
declare function get<T>(item: T, key: keyof T): string;
declare function keep<T extends { id: number }>(item: T, days?: number): T;
declare function join<T>(head: T, separator?: string, ...more: T[]): T[];
declare function fill<T, U>(items: T[], add: (list: U[], item: T) => void, seed: U): void;
declare function start<T>(seed?: T, run?: (seed: T) => void, n?: number): void;
declare function convert(text: string, radix?: number): number; declare function convert(value: number, digits?: number): string;
declare function on(event: "a", run: (n: number) => void): 1; declare function on(event: "b", run: (s: string) => void): 2;
declare function count(keys: Set<string>): 1; declare function count(list: number[]): 2;
declare function watch(name: string, onItem?: (item: string, index: number) => void, onError?: (error: Error) => void, onDone?: () => "a" | "b"): void;
declare function bound(this: { a: 1 }, n?: number, run?: (s: string) => void): string;
declare class Stack<T> { constructor(items: T[], max?: number); top: T; map<U>(fn: (item: T) => U, n?: number): Stack<U> }
class Token { private constructor(readonly n = 0) {} static blank() { return named(Token, { n: 4 }); } }
class Solid { constructor(readonly n = 0) {} } abstract class Shape extends Solid {}
declare const stack: Stack<string>, maybe: Stack<number> | undefined, loose: any, owner: { a: 1; bound: typeof bound };
`;

/** Each compiles with no message, under the plugin and under plain tsc. */
const ACCEPTED = [
  'typeOf(named(first, { index: 1, items: ["a"] })).is<string>();',
  "typeOf(named(first, [true], {})).is<boolean>();",
  'typeOf(named(box, { label: "a", value: 1 })).is<{ value: number }>();',
  'typeOf(named(box, { label: "a", value: { a: 1 } })).is<{ value: { a: number } }>();',
  "typeOf(named(box, { value: loose })).is<{ value: any }>();",
  'typeOf(named(keep, { item: { id: 1, x: "" }, days: 1 })).is<{ id: number; x: string }>();',
  "typeOf(named(map, { fn: (n) => n.toFixed(), items: [1], limit: 2 })).is<string[]>();",
  "typeOf(named(map, [1], async (n) => n, {})).is<Promise<number>[]>();",
  "typeOf(named(map, { items: [[1]], fn: (row) => named(map, { items: row, fn: (n) => n > 0 }) })).is<boolean[][]>();",
  'typeOf(named(pair, "a", { b: 1 })).is<[string, number]>();',
  'typeOf(named(join, 1, ",", 2, {})).is<number[]>();',
  "typeOf(named(Stack, { max: 2, items: [1] })).is<Stack<number>>();",
  "typeOf(named(stack.map, { fn: (s) => s.length })).is<Stack<number>>();",
  'typeOf(named(convert, { text: "1", radix: 2 })).is<number>();',
  "typeOf(named(convert, 1, { digits: 2 })).is<string>();",
  'typeOf(named(on, { event: "b", run: (s) => s.length })).is<2>();',
  "typeOf(named(count, { list: [1] })).is<2>();",
  "typeOf(Token.blank()).is<Token>();",
  "typeOf(named(owner.bound, { run: (s) => typeOf(s).is<string>() })).is<string>();",
  'named(watch, "a", (s) => typeOf(s).is<string>(), { onError: (e) => typeOf(e).is<Error>() });',
  'named(watch, "a", { onItem: (s, i) => s.length + i, onError: (e) => e.message, onDone: () => "a" });',
  "named(count, { keys: new Set() });",
  "named(maybe?.map, { fn: (n) => n.toFixed() });",
  "export const generic = <T>(items: T[]): T => named(first<T>, { items: named(map<T, T>, { items, fn: (x) => x }) });",
  "export const erased = <T>(items: T[]): unknown[] => named(map, { items, fn: (x) => x });",
  // Where only a name could tell, the type is not a guess, and not `any`.
  'typeOf(named(pair, { b: 1, a: "x" })).is<[unknown, unknown]>();',
  "typeOf(named(make, { size: 2 })).is<unknown[]>();",
  "typeOf(named(first, { items: [1], fallback: null })).is<unknown>();",
  "typeOf(named(reduce, { items: [1], fn: (sum, n) => sum + n, initial: 0 })).is<unknown>();",
  'named(fill, { items: [1], add: (list) => list.push("a"), seed: "s" });',
  'named(start, { run: (seed) => seed === "a", n: 1 });',
  'class Owner { a = named(box, { value: this }); b = named(get, { item: this as Owner, key: "a" }); }',
  "class Each<T> { run(n = 1, fn?: (item: T) => void) {} go() { named(this.run, 1, (item) => item satisfies T, {}); } }",
  "const one = 1\nnamed(first, { items: [one] })\nif (one) named(first, [1], {}); else named(first, [2], {});",
  'named(box, {\n// @ts-expect-error\nvalue: Math.abs("x") });',
];

/** The positional call would be an error, which is expected at the mark. */
const REJECTED = [
  'named(get, { item: { title: 1 }, key: «"titel" });',
  'named(first, { fallback: «"a", items: [1] });',
  'named(join, 1, ",", «"x", {});',
  "named(reduce, { items: [1], fn: (sum, n) => sum.«length + n, initial: 0 });",
  'named(watch, "a", { onItem: (s) => s.«message });',
  'named(watch, "a", { onDone: «() => "c" });',
  'named(on, { event: "a", run: (n) => n.«length });',
  "named(count, { keys: «new Set([1]) });",
  'named(map, { items: [{ a: 1 }], fn: (x) => named(get, { item: x, key: «"b" }) });',
  "named(«bound, { n: 1 });",
  "named(«Token, { n: 1 });",
  "named(«Shape, { n: 1 });",
];

const marked = PRELUDE + REJECTED.join("\n");

/** Uses of `named` with generics, overloads, callbacks and constructors, and the place of each error in them. */
export const namedUses = {
  files: { "accepted.ts": PRELUDE + ACCEPTED.join("\n"), "rejected.ts": marked.replaceAll("«", "") },
  errors: marked
    .split("\n")
    .flatMap((text, index) => (text.includes("«") ? `rejected.ts(${index + 1},${text.indexOf("«") + 1})` : [])),
};
