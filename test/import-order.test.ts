import { checkout } from "./support/folders";
import { node, succeed } from "./support/run";

const CASES: [file: string, code: string, fault: RegExp | undefined][] = [
  ["binding/a.ts", 'import { a } from "../defaults";', undefined],
  ["defaults/a.ts", 'import type { A } from "../binding";', /defaults\/ comes before binding/],
  ["defaults/a.ts", 'export * from "../binding/binder";', /comes before/],
  ["project/a.ts", 'require("../hosts/jest");', /comes before/],
  ["project/a.ts", 'type A = typeof import("../cli/report");', /comes before/],
  ["hosts/new-tool.ts", 'import { a } from "../project";', undefined],
  ["hosts/new-tool.ts", 'import { a } from "../binding";', /sees only the engine/],
  ["hosts/jest/a.ts", 'await import("../../base");', /sees only the engine/],
  ["hosts/jest/a.ts", 'import { a } from "../editor/plugin";', /sees only the engine/],
  ["hosts/editor/a.ts", 'import { a } from "../../binding";', undefined],
  ["loose.ts", 'import { a } from "./base";', /not a layer/],
];

const script = `
import { Linter } from "eslint";
import { parser } from "typescript-eslint";
import { importOrder } from "./scripts/import-order.mjs";
const config = { files: ["**/*.ts"], languageOptions: { parser }, plugins: { own: { rules: { importOrder } } }, rules: { "own/importOrder": 2 } };
const lint = ([file, code]) => new Linter().verify(code, config, process.cwd() + "/src/" + file).map(({ message }) => message);
console.log(JSON.stringify(JSON.parse(process.argv[1]).map(lint)));`;

test("the linter holds the import order, and keeps text hosts to the engine", () => {
  const found = JSON.parse(
    succeed(node(["--input-type=module", "-e", script, JSON.stringify(CASES)], { cwd: checkout })),
  );
  expect(found).toEqual(CASES.map(([, , fault]) => (fault ? [expect.stringMatching(fault)] : [])));
});
