import { build } from "../support/in-memory";
import { TAGGED } from "../support/tagged";

const library = `${TAGGED}
export class Smtp implements Port { send(_to: string, tries?: number) { return tries; } }
export class Sub extends Log { override info(_text: string, by?: string) { return by!; } }
export function bare(/** @default 3 */ n?: number) { return n; }
export function backed(n = 3) { return n; }
export const typed: (/** @default 3 */ n?: number) => unknown = (n) => n;
export const literal = { send: (_to: string, n?: number) => n } satisfies Port;
const wrap = <A extends unknown[], R>(f: (...all: A) => R) => (...all: A) => f(...all);
export const wrapped = wrap(note);
export const either = Date.now() ? wrap(note) : () => 0;
export const kit = Date.now() ? { id: 1, jot: wrap(note) } : { id: '', jot: () => 0 };
export const make = () => { if (!on) throw 0; return { kit: [{ jot: (/** @callerMemberName */ by = "none") => by }] }; };
export const bound = new Log().info.bind(null);
export let held = (/** @default 3 */ n?: number) => n;
interface Other { send(to: string, /** @default 4 */ tries?: number): unknown }
export class Both implements Port, Other { send(_to: string, tries?: number) { return tries; } }
`;

function consume(call, declarations = (text) => text) {
  const { files } = build({ "index.ts": library }, { compilerOptions: { declaration: true } });
  return build({
    "node_modules/lib/index.d.ts": declarations(files["index.d.ts"]),
    "node_modules/lib/index.js": files["index.js"],
    "main.ts": `import * as lib from "lib";\nconst pass = <T>(value: T) => value;\nfunction main() { return ${call}; }\nconsole.log(main());`,
  });
}

test("a consumer binds as the library's own code does", () => {
  const defaults = [
    'new lib.Smtp().send("a")',
    'pass(new lib.Smtp().send)("a")',
    "pass(lib.bare)()",
    "pass(lib.typed)()",
    'lib.literal.send("a")',
    "lib.held()",
  ];
  const callers = [
    'new lib.Sub().info("a")',
    'pass(lib.note)("a")',
    'lib.wrapped("a")',
    'lib.either("a")',
    'lib.kit.jot("a")',
    "lib.make().kit[0].jot()",
    'lib.bound("a")',
  ];
  const built = consume(`[${[...defaults, ...callers].join(", ")}].join()`);
  expect(built.messages).toEqual([]);
  expect(built.run()).toEqual([[...defaults.map(() => 3), ...callers.map(() => "main")].join()]);
});

test("a consumer's subclass inherits what the library's class has inherited", () => {
  const built = consume(
    'new (class extends lib.Smtp { override send(_to: string, n?: number) { return n; } })().send("a")',
  );
  expect([built.messages, built.run()]).toEqual([[], ["3"]]);
});

test("tags that disagree are reported to a consumer too", () => {
  expect(consume('new lib.Both().send("a")').rules).toEqual(["lost-tag"]);
});

test("without the mark, a function's @default reads as its initializer", () => {
  const built = consume("[lib.bare(), pass(lib.bare)(), pass(lib.backed)()]", (text) =>
    text.replaceAll("@noInitializer ", ""),
  );
  expect(built.code).toContain("[lib.bare(3), pass(lib.bare)(), pass(lib.backed)()]");
});

test("members of an inferred union do not get each other's tags", () => {
  const source = `const wrap = <A extends unknown[], R>(f: (...all: A) => R) => (...all: A) => f(...all);
    const one = (id: string, /** @default 1 */ n?: number) => id + n;
    const two = (id: number, /** @default 2 */ n?: number) => id + n!;
    export const either = Date.now() ? wrap(one) : wrap(two);`;
  const { files } = build({ "index.ts": source }, { compilerOptions: { declaration: true } });
  expect(files["index.d.ts"]).not.toMatch(/id: number, [^)]*@default 1|id: string, [^)]*@default 2/);
  expect(files["index.d.ts"]).toContain("id: number");
});
