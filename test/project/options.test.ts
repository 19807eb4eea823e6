import ts from "typescript";
import { createExclusion } from "../../src/binding/exclusion";
import { readOptions } from "../../src/project/options/read-options";

test.each([
  ["JSON.parse", JSON.parse],
  ["TypeScript", (text) => ts.parseConfigFileTextToJson("tsconfig.json", text).config],
])("a __proto__ key that %s has read is an unknown name, and sets nothing", (_, parse) => {
  const read = readOptions(
    parse('{ "__proto__": { "bind": "tagged" }, "rules": { "__proto__": { "invalid-tag": "off" } } }'),
  );
  expect(read.options).toEqual(readOptions().options);
  expect(read.problems.map((problem) => problem.split(".")[0]).sort()).toEqual([
    'Unknown option "__proto__"',
    'Unknown rule "__proto__"',
  ]);
});

test.each([
  ["app/(admin)", "app/(admin)/page.ts"],
  ["app/(admin)/[id]/*.ts", "app/(admin)/[id]/page.ts"],
  ["app/[...slug]", "app/[...slug]/page.ts"],
  ["c++ {old, new}/**", "c++ {old, new}/a/b.ts"],
  ["src/*.{test,spec}.ts", "src/a.spec.ts"],
  ["caf\u00e9", "cafe\u0301/a.ts"],
])("%s excludes %s, in a project whose own folder looks like a glob", (glob, file) => {
  const isExcluded = createExclusion([glob], "/my [app] (1)");
  expect([isExcluded(`/my [app] (1)/${file}`), isExcluded("/my [app] (1)/app/main.ts")]).toEqual([true, false]);
});
