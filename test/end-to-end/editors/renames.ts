// Each ⟦old→new⟧ is a place that the rename changes. It starts from each ▮ in turn, and must give the same result.
// A plain ⟦old⟧ becomes `fresh`. Each program prints something, and prints the same afterwards.
export const RENAMES: Record<string, string | { main: string; lib: string }> = {
  "a parameter, its uses, its @param and its keys": {
    lib: `/** @param ⟦retries⟧ How often. */
export function connect(host: string, port = 1, ⟦▮retries⟧ = 0) { return [host, port, ⟦ret▮ries⟧]; }
export const near = named(connect, "😀", { ⟦retries▮⟧: 1 });`,
    main: `import { connect, near } from "./lib";
function other(retries = 0) { return retries; }
console.log(near, named(connect, { ⟦▮retries⟧: 2, host: "a" }), named(other, { retries: 3 }));
console.log(argumentsOf(connect, { host: "b", "⟦re▮tries⟧": 4 }), { retries: 5 });`,
  },
  "the @param of a function that is assigned": `const api = {} as { size: number };
let f;
/** @param ⟦size⟧ How large. */
f = (a = 1, ⟦▮size⟧ = 2) => a + ⟦size⟧;
console.log(named(f, { ⟦▮size⟧: 3 }), api.size);`,
  "a shorthand key, which keeps its variable": `function f(a = 1, ⟦▮size⟧ = 2) { return { a, ⟦size→size: fresh⟧ }; }
const size = 7;
console.log(named(f, { ⟦size→fresh: size⟧ }));`,
  "a parameter that is handed on under another function's key": `function inner(a = 1, size = 2) { return [a, size]; }
function outer(⟦▮size⟧ = 3) { return named(inner, { ⟦▮size→size: fresh⟧ }); }
console.log(named(outer, { ⟦▮size⟧: 4 }));`,
  "a parameter that is handed on to its own function": `function f(depth = 0, ⟦▮size⟧ = 1): number { return depth > 0 ? ⟦size⟧ : named(f, { depth: 1, ⟦▮size⟧ }); }
console.log(named(f, { ⟦▮size⟧: 4 }));`,
  "a parameter beside names that shadow it": `function f(⟦▮size⟧ = 1, twice = ⟦size⟧ * 2) {
  const inner = (size: number) => size + 1;
  { const size = 9; twice += size; }
  const box: { size: typeof ⟦size⟧ } = { size: ⟦size⟧ };
  ({ ⟦size→size: fresh⟧ } = { size: box.size + 1 });
  return [inner(⟦size⟧), twice, box.size, "size"];
}
console.log(named(f, { ⟦▮size⟧: 4 }));`,
  "the subject of a type predicate": `function isText(⟦▮value⟧: unknown, strict = true): ⟦value⟧ is string { return strict && typeof ⟦value⟧ === "string"; }
console.log(named(isText, { ⟦▮value⟧: "a" }));`,
  "the subject of a tag": `function check(
  ⟦▮call⟧: boolean,
  /** The call. @callerArgumentExpression ⟦▮call⟧ */ text = "",
  /**
   * @callerSupplied
   * ⟦call⟧
   */
  given = false,
) { return [⟦call⟧, text, given]; }
console.log(check(1 > 0));`,
  "one overload's parameter": `function f(⟦▮id⟧: number, size?: number): string;
function f(id: string, size?: number): string;
function f(id: unknown, size = 1) { return typeof id + size; }
console.log(named(f, { ⟦▮id⟧: 1 }), named(f, { id: "a" }));`,
  "an interface's parameter, and not its implementation's": `interface Mailer { send(to: string, /** @default 3 */ ⟦▮tries⟧?: number): unknown }
class Smtp implements Mailer { send(to: string, tries = 3) { return [to, tries]; } }
const smtp = new Smtp(), mailer: Mailer = smtp;
console.log(named(mailer.send, "a", { ⟦▮tries⟧: 1 }), named(smtp.send, "a", { tries: 2 }));`,
  "each member's parameter, where a key names them through a union": `class A { a = 1; go(⟦▮steps⟧ = 1) { return ⟦steps⟧; } }
class B { b = 1; go(⟦▮steps⟧ = 1) { return -⟦steps⟧; } }
function walk(one: A | B) { return named(one.go, { ⟦▮steps⟧: 2 }); }
console.log(walk(new A()), named(new B().go, { ⟦▮steps⟧: 3 }));`,
  "a parameter property": {
    lib: `export class Pool {
  constructor(min = 1, public ⟦▮max⟧ = 8) { this.⟦max⟧ = ⟦max⟧ + min; }
  twice() { const { ⟦max→fresh: max⟧ } = this; return max + this["⟦max⟧"]; }
}`,
    main: `import { Pool } from "./lib";
class Heir extends Pool {}
const pool = named(Heir, { ⟦▮max⟧: 4 });
const part: Pick<Pool, "twice"> & Partial<Pool> = { ⟦max⟧: 1, twice: () => 0 };
const kept: Pool["⟦max⟧"] = pool.⟦▮max⟧;
console.log(kept, pool.twice(), part.⟦max⟧, Math.max(1, 2));`,
  },
  "a generic function's parameter, through an alias, a namespace and a bound copy": {
    lib: `export const first = <T>(items: T[], ⟦▮from⟧ = 0) => items[⟦from⟧];`,
    main: `import * as lib from "./lib";
import { named as call } from "ts-inline-defaults/macros";
const alias = lib.first, bound = lib.first.bind(null);
console.log(call(alias, [1, 2], { ⟦▮from⟧: 1 }), named(lib.first<string>, ["a"], ({ ⟦▮from⟧: 0 })), named(bound, [3, 4], { ⟦from⟧: 1 }));`,
  },
  "a key inside another macro's value": `function f(⟦▮size⟧ = 1) { return ⟦size⟧; }
function g(size: object) { return size; }
console.log(named(g, { size: { size: named(f, { ⟦▮size⟧: named(f, { ⟦size⟧: 2 }) }) } }));`,
  "a name outside the BMP": `function f(a = 0, ⟦▮𝒳y⟧ = 1) { return a + ⟦𝒳y⟧; }
console.log(named(f, { ⟦𝒳▮y⟧: 2 }));`,
};
