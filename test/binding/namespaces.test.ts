// Only the members of a namespace that lead to a tag are followed, so each way to hand one on is paired with each use.
import { build } from "../support/in-memory";
import { TAGGED } from "../support/tagged";

/** The text of `mid.ts`, an import of it, and an expression for the namespace of `api.ts`. */
const ROUTES = [
  ["a namespace export", 'export * as api from "./api";', 'import { api } from "./mid";', "api"],
  ["an exported import", 'import * as z from "./api"; export { z };', 'import { z as api } from "./mid";', "api"],
  ["a default specifier", 'import * as z from "./api"; export { z as default };', 'import z from "./mid";', "z"],
  ["a default export", 'import * as z from "./api"; export default z;', 'import z from "./mid";', "z"],
  ["a nested namespace", 'export * as api from "./api";', 'import * as mid from "./mid";', "mid.api"],
  [
    "a namespace that holds itself",
    'export * from "./api"; export * as again from "./mid";',
    'import { again } from "./mid";',
    "again.again.again",
  ],
  ["an import alias", 'import * as z from "./api"; export import api = z;', 'import * as mid from "./mid";', "mid.api"],
  ["an export assignment", 'import * as z from "./api"; export = z;', 'import z = require("./mid");', "z"],
  ["an import of require", 'export * as api from "./api";', 'import mid = require("./mid");', "mid.api"],
];

const USES = [
  (api) => `const f = ${api}.note;`,
  (api) => `const f = ${api}["note"];`,
  (api) => `const { note: f } = ${api};`,
  (api) => `const all = { ...${api} }; const f = all.note;`,
  (api) => `const kit = { held: ${api} }; const f = kit.held.note;`,
  (api) => `const f = ${api}!.note;`,
  (api) => `const f: typeof ${api}.note = (_text, by) => by!;`,
  (api) => `const f: (typeof ${api})["note"] = (_text, by) => by!;`,
  (api) => `import f = ${api}.note;`,
  (api) => `class Sub extends ${api}.Log {} const f = new Sub().info;`,
];

test.each(ROUTES)("a tag arrives through %s, however it is read", (_, mid, imported, api) => {
  const files = USES.map((use, at) => [
    `use${at}.ts`,
    `${imported}\n${use(api)}\nfunction at${at}() { return f("a"); }\nconsole.log(at${at}());`,
  ]);
  const main = USES.map((_, at) => `import "./use${at}";`).join("\n");
  const built = build(
    { "api.ts": TAGGED, "mid.ts": mid, ...Object.fromEntries(files), "main.ts": main },
    { compilerOptions: { esModuleInterop: true } },
  );
  expect([built.messages, built.run()]).toEqual([[], USES.map((_, at) => `at${at}`)]);
});
