import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { baseConfig } from "../../src/project/tsconfig/base-config";

/** An `extends`, the package.json and the other files of `shared`, and the one of them that is meant. */
const cases: [string, string, object, string[], string | undefined][] = [
  ["a file beside a script of its name", "shared/base", {}, ["base.js", "base.json"], "base.json"],
  ["a file before a folder of its name", "shared/base", {}, ["base/tsconfig.json", "base.json"], "base.json"],
  ["a file with a dot in its name", "shared/tsconfig.base", {}, ["tsconfig.base.json"], "tsconfig.base.json"],
  ["a folder", "shared/base", {}, ["base/index.json", "base/tsconfig.json"], "base/tsconfig.json"],
  ["tsconfig.json, and not main", "shared", { main: "a.json" }, ["a.json", "tsconfig.json"], "tsconfig.json"],
  ["the tsconfig field", "shared", { tsconfig: "a" }, ["a.json", "tsconfig.json"], "a.json"],
  ["the only export", "shared", { exports: "./a.json" }, ["a.json", "tsconfig.json"], "a.json"],
  [
    "the types condition",
    "shared/base",
    { exports: { "./base": { import: "./c.json", types: "./a.json", default: "./b.json" } } },
    ["a.json", "b.json", "c.json"],
    "a.json",
  ],
  [
    "the most specific pattern",
    "shared/node/20",
    { exports: { "./*": "./*.json", "./node/*": "./n*.json" } },
    ["node/20.json", "n20.json"],
    "n20.json",
  ],
  ["nothing that is not exported", "shared/base", { exports: { "./a": "./a.json" } }, ["base.json"], undefined],
];

test.each(cases)("in a package, `extends` finds %s, as tsc does", (_, name, manifest, files, expected) => {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "base-config-")));
  try {
    const root = path.join(folder, "node_modules/shared");
    for (const file of files) {
      fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
      fs.writeFileSync(path.join(root, file), JSON.stringify({ compilerOptions: { jsxFactory: file } }));
    }
    fs.writeFileSync(path.join(root, "package.json"), JSON.stringify(manifest));
    expect(ts.parseJsonConfigFileContent({ extends: name }, ts.sys, folder).options.jsxFactory).toBe(expected);
    expect(baseConfig(name, folder)).toBe(expected && path.join(root, expected));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});
