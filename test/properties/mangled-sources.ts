// Generates the fixtures' cases as they look half-way through an edit.
import fc from "fast-check";
import { readCases } from "../support/cases";

const TOKEN = /\/\*\*.*?\*\/|\w+|\s+|[^]/gu;

const INSERTS = [
  ..."( ) { } [ ] < > , ; . : ? ! = => ... ?. @ # * ` \" ' /* \\ 1 x".split(" "),
  ...["[, a]", "{ a: }", "{ ...}", "[]", "{}", "()", "= 1", "<T>", "#x", "get x()", "[x]", "new.target", "import()"],
  ..."this super new class function enum namespace const static readonly public abstract declare async".split(" "),
  ..."export default import from extends implements constructor typeof as type interface".split(" "),
  ...["/** @default 1 */", "/** @lateBound */", "/** @callerMemberName */", "/** @callerArgumentExpression x */"],
];

/** Syntax that the cases have little of. */
const RARE_SYNTAX = `import * as self from "./file0"; import first, { type Shape as S } from "./file1"; import n = require("./file2");
export default function (size?: number, [, a = 1] = [], { b: [c, , ...d] = [], ...e } = {}) { return arguments; }
function mark(target: unknown, context: unknown, size = 1) {}
@mark export class Base<T> { @mark static accessor size = (size = 2) => size; static { this.size(); } #hide(size = 3) {}
  constructor(private readonly size = 4, /** @callerTypeName */ public owner = "") { this.#hide(); }
  get [Symbol.species]() { return this.draw; } set draw(f: (/** @default 5 */ size?: number) => void) { f?.(); }
  [key: string]: unknown; async *["list"](size = Mode.B) { yield* this.list(); } }
export const Mixed = class extends Base<1> { constructor() { super(); super.list(); } }, [, held] = [0, mark] as const;
export namespace A.B { export const f = <T,>(size = 6n) => ({ f, m(size = 7) {} }); export import g = B.f; }
declare global { interface Array<T> { at(/** @default -1 */ size?: number): T } }
enum Mode { A = 1, B = A << 1, "c" = "c".length } type Make = new (/** @default Mode.A */ size?: Mode) => object;
for (const [, each = held] of [[0, mark]] as const) each(0, 0); let late; [, late = mark] = []; ({ late, ...late } = A.B);
try { new Mixed; A.B.f().m(); [1].at(); (await import("./file0")).default(); } catch ({ cause: [, why] }) {}
export { mark as "a name", first }; export * as all from "./file3"; export = Base;`;

/** Without their line comments, which an edit would not break. */
const cases = readCases().map(({ source }) => source.toString().replace(/\/\/ .*/g, ""));
const sources = [...cases, ...Array(8).fill(RARE_SYNTAX)].map((text) => text.match(TOKEN));

const edits = fc.record({
  kind: fc.constantFrom("remove", "remove", "insert", "insert", "replace", "replace", "borrow", "borrow", "truncate"),
  at: fc.noBias(fc.nat(9999)),
  from: fc.noBias(fc.nat(9999)),
  length: fc.constantFrom(1, 1, 2, 4),
  text: fc.constantFrom(...INSERTS),
});

export const mangledSources = fc
  .tuple(fc.noBias(fc.constantFrom(...sources)), fc.array(edits, { minLength: 1, maxLength: 6 }))
  .map(([original, changes]) => {
    const tokens = [...original];
    for (const { kind, at, from, length, text } of changes) {
      const added = { insert: [` ${text} `], replace: [` ${text} `], borrow: [original[from % original.length]] }[kind];
      const removed = { insert: 0, truncate: Infinity }[kind] ?? length;
      tokens.splice(at % (tokens.length || 1), removed, ...(added ?? []));
    }
    // A module of its own, so that the files of one project do not collide.
    return `export {};\n${tokens.join("")}`;
  })
  // TypeScript 7.1's own declaration emitter panics on `constructor(public [, a])`.
  .filter((text) => !/\b(public|private|protected|readonly|override)\s*\[/.test(text));
