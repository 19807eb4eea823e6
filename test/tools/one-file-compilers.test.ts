import fs from "node:fs";
import { dependency } from "../support/folders";
import { type Files, fullEntry, plainEntry, tsconfig } from "../support/project";
import { succeed } from "../support/run";
import { ToolProject, isOldest, portSources } from "./tool-project";

const WARNING = /warning TS990102: .*one file at a time.*main\.ts.*\[incomplete-setup\]/g;

const subclass = {
  "src/model.ts": `export class Model {
  static table(name = "models") { return name; }
  static describe() { return "table=" + this.table(); }
}`,
  "src/user.ts": `import { Model } from "./model";
class User extends Model {
  static table(name = "users") { return name; }
}
console.log(User.describe());`,
};

const bundle = (plugins: string) => `require("webpack")({
  mode: "none", entry: "./src/main.ts", resolve: { extensions: [".ts"] }, plugins: [${plugins}],
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }] },
}, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); require("./dist/main.js"); });`;

let project: ToolProject;
const tsNode = (...args: string[]) => succeed(project.exec(process.execPath, [project.bin("ts-node"), ...args]));
const node = (files: Files) => {
  project.write(files);
  // The oldest webpack hashes with MD4.
  return succeed(project.exec(process.execPath, ["--openssl-legacy-provider", ...Object.keys(files)]));
};

beforeAll(() => {
  project = new ToolProject({ files: { ...portSources, ...subclass, "src/globals.d.ts": "" } });
  // ts-loader finds TypeScript from its own folder, so it is copied beside the one that is patched.
  for (const name of ["typescript", "ts-loader"]) {
    fs.cpSync(dependency(name), project.path(`node_modules/${name}`), { recursive: true });
  }
  const patch = [
    `${dependency("ts-patch-3")}/bin/ts-patch.js`,
    "patch",
    "typescript.js",
    "--dir",
    "node_modules/typescript",
  ];
  succeed(project.exec(process.execPath, patch, { TSP_CACHE_DIR: project.path(".cache") }));
});

describe.each([
  ["full", fullEntry],
  ["plain", plainEntry],
])("with the %s entry", (_name, entry) => {
  beforeAll(() => project.write({ "tsconfig.json": tsconfig({ lib: ["es2022", "dom"], plugins: [entry] }) }));

  test("ts-node -T does not bind past an override that it cannot see", () => {
    expect(tsNode("-T", "src/user.ts")).toBe("table=users");
  });

  test("ts-node -T says once that a tag is lost", () => {
    expect(tsNode("-T", "src/main.ts").match(WARNING)).toHaveLength(1);
  });

  test("ts-node binds a file with the overrides of files that it loads later", () => {
    project.write({ "late.js": ["model", "user", "main"].map((name) => `require("./src/${name}.ts");`).join("") });
    expect(tsNode("late.js")).toMatch(/^table=users\ntries=3 line=3\b/);
  });
});

describe("a tool that only transpiles", () => {
  beforeAll(() => project.write({ "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }) }));

  test("is reported under webpack, unless our plugin has gone before it", () => {
    expect(node({ "bundle.js": bundle("") }).match(WARNING)).toHaveLength(1);
    expect(node({ "bundle.js": bundle(`require("ts-inline-defaults/webpack")()`) })).toBe("tries=3 line=3");
  });

  test("is reported under ts-jest, but not under our transform", () => {
    const jest = (transformer: string) => {
      const options = {
        compiler: project.path("node_modules/typescript"),
        tsconfig: "isolated.json",
        ...(isOldest && { isolatedModules: true }),
      };
      const config = JSON.stringify({ transform: { "\\.ts$": [transformer, options] } });
      return succeed(project.exec(process.execPath, [project.bin("jest"), "-i", "--no-cache", "--config", config]));
    };
    const compilerOptions = { module: "commonjs", isolatedModules: true };
    project.write({
      "isolated.json": JSON.stringify({ extends: "./tsconfig.json", compilerOptions }),
      "main.test.js": 'test("loads", () => void require("./src/main.ts"));',
    });
    expect(jest("ts-jest")).toMatch(WARNING);
    const bound = jest("ts-inline-defaults/jest");
    expect(bound).toContain("tries=3 line=3");
    expect(bound).not.toMatch(WARNING);
  });

  test("is not reported for text that another process has bound", () => {
    const bind = `const project = require("ts-inline-defaults/rewrite").openProject();
      require("fs").writeFileSync("bound.txt", project.rewrite("src/main.ts").code);`;
    const transpile = `const compilerOptions = { module: "commonjs", plugins: [${JSON.stringify(fullEntry)}] };
      const text = require("fs").readFileSync("bound.txt", "utf8");
      eval(require("typescript").transpileModule(text, { fileName: "src/main.ts", compilerOptions }).outputText);`;
    node({ "bind.js": bind });
    expect(node({ "transpile.js": transpile })).toBe("tries=3 line=3");
  });
});
