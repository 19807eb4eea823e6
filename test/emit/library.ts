/** A library with a default in each kind of place, and a caller. Each call's `«marked»` text is what binding adds. */
export const librarySources = {
  "limits.ts": `
export const LIMIT: number = 2 * 21;
export enum Level { Low, High }
export function shared(x = "shared") { return x; }
`,
  "lib.ts": String.raw`
import { LIMIT, Level, shared } from "./limits";
export function plain(a: string, b = LIMIT, c = Level.High) { return [a, b, c]; }
export function odd(a = "*/ @x", b = -0, c = NaN, d = -Infinity, e = 10n, f: null = null, g = "a\n * b\u2028\u0060") { return [a, b, c, d, e, f, g]; }
export function gap(a = Date.now() * 0, b = 2) { return [a, b]; }
export function late(/** @lateBound */ a = 1) { return a; }
export function early(a = 1, b: number, c = 3) { return [a, b, c]; }
export function counts(a = 1) { return arguments.length + a; }
export function pattern({ length }: { length: number } = "abc", [first]: Iterable<string> = "xy") { return [length, first]; }
export function withThis(this: void, a = 1, ...rest: number[]) { return [a, rest]; }
export function documented(
  /** The size. */ a = 1, // trailing
  /**
   * Two
   * lines.
   * @default LIMIT + 1
   * @see plain
   */
  b?: number,
) { return [a, b]; }
export function where(value: unknown, /** @callerArgumentExpression value */ text = "", /** @callerMemberName */ member = "top") { return [value, text, member]; }
export function over(a: string, b?: number): unknown;
export function over(a: number, /** @default 7 */ b?: number): unknown;
export function over(a: unknown, b = 7) { return [a, b]; }
export const arrow = (x = 1) => x;
export const generic = <T>(value: T, x: number = 2): [T, number] => [value, x];
export const expression = function (x = 3) { return x; };
export const alias = plain;
export const imported = shared;
export const either = LIMIT > 0 ? (x = 1) => x : (x = 2) => x;
export const chosen = LIMIT > 0 ? arrow : expression;
export let replaceable = (x = 1) => x;
export const api = { method(x = 4) { return x; }, nested: { arrow: (x = 5) => x }, shared };
export const frozen = { method(x = 4) { return x; } } as const;
export const { method: picked } = api;
export const expando = (x = 6) => x;
expando.label = "expando";
export const make = () => (x = 1) => x;
export function factory() { return { run(x = 1) { return x; } }; }
export const annotated: (/** @default 8 */ x?: number) => unknown = (x) => x;
export class Server {
  constructor(public port = 80, private readonly host = "localhost", /** Seconds. */ protected wait = 3) {}
  listen(backlog = 511) { return [this.host, backlog]; }
  static create(port = 8080) { return port; }
  field = (x = 9) => x;
  static readonly tool = (x = 10) => x;
  private hidden(x = 1) { return x; }
}
export class Derived extends Server {}
export class Overloaded {
  constructor(a: string, b?: number);
  constructor(a: number, b?: number);
  constructor(public a: unknown, public b = 11) {}
}
export abstract class Job { abstract run(/** @default 12 */ x?: number): unknown; }
export const job: Job = { run: (x) => x };
export const Anonymous = class { constructor(public x = 13) {} method(y = 14) { return y; } };
export const instance = new Anonymous(0);
export function mixin<T extends new (...args: any[]) => object>(Base: T) { return class extends Base { mixed(x = 15) { return x; } }; }
export interface Mailer { send(/** @default [1, { at: LIMIT }] */ x?: unknown[]): unknown; }
export const mailer: Mailer = { send: (x) => x };
export type Handler = (/** @default "h" */ x?: string) => unknown;
export const handler: Handler = (x) => x;
export namespace Space.Inner { export function f(x = 16) { return x; } export const g = (x = 17) => x; }
const local = (x = 18) => x;
export { local as renamed };
export default (x = 19) => x;
`,
};

export const markedCalls = String.raw`
lib.plain("a"«, 42, 1»)
lib.odd(«"*/ @x", -0, 0 / 0, -1 / 0, 10n, null, "a\n * b\u2028${"`"}"»)
lib.gap(«void 0, 2»)
lib.late()
lib.early(1, 2«, 3»)
lib.counts()
lib.pattern(«"abc", "xy"»)
lib.withThis(«1»)
lib.documented(«1, 43»)
lib.where(1 + 1«, "1 + 1", "top"»)
lib.over("a"«, 7»)
lib.over(1«, 7»)
lib.arrow(«1»)
lib.generic("a"«, 2»)
lib.expression(«3»)
lib.alias("a"«, 42, 1»)
lib.imported(«"shared"»)
lib.either()
lib.chosen()
lib.replaceable()
lib.api.method(«4»)
lib.api.nested.arrow(«5»)
lib.api.shared(«"shared"»)
lib.frozen.method(«4»)
lib.picked(«4»)
lib.expando(«6»)
lib.make()()
lib.factory().run()
lib.annotated(«8»)
new lib.Server(«80, "localhost", 3»).listen(«511»)
lib.Server.create(«8080»)
new lib.Derived(«80, "localhost", 3»).field(«9»)
lib.Server.tool(«10»)
new lib.Overloaded(1«, 11»).b
lib.job.run(«12»)
new lib.Anonymous(«13»).method(«14»)
lib.instance.method(«14»)
new (lib.mixin(Object))().mixed(«15»)
lib.mailer.send(«[1, { at: 42 }]»)
lib.handler(«"h"»)
lib.Space.Inner.f(«16»)
lib.Space.Inner.g(«17»)
lib.renamed(«18»)
lib.default(«19»)
`
  .trim()
  .split("\n");

export function callerOf(specifier: string): string {
  const calls = markedCalls.map((call) => `console.log(${call.replace(/«[^»]*»/g, "")});\n`);
  return `import * as lib from "${specifier}";\n${calls.join("")}`;
}
