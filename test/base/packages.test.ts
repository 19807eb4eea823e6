import { installedVersion, packageTypeOf } from "../../src/base";
import { Project } from "../support/project";

test("a package.json is read in any encoding that Windows saves", () => {
  const files = {
    "package.json": Buffer.from('\ufeff{ "type": "module" }', "utf16le"),
    "node_modules/a/package.json": '\ufeff{ "version": "1.2.3" }',
  };
  const project = new Project({ files });
  expect([packageTypeOf(project.path("src/a.ts")), installedVersion("a", project.path("src"))]).toEqual([
    "module",
    "1.2.3",
  ]);
});

test("a broken package.json is named, and is not taken for an empty one", () => {
  const project = new Project({ files: { "node_modules/a/package.json": "{" } });
  expect(() => installedVersion("a", project.folder)).toThrow(/a.package\.json: it is not valid JSON.*Repair it/);
});
