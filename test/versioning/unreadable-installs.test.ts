import fs from "node:fs";
import { verify } from "../../src/versioning";
import { appWith, open } from "./workspace";

afterEach(() => jest.restoreAllMocks());

function builtApp() {
  const app = appWith("export declare function send(/** @default 3 */ retries?: number): void;");
  app.build(".", 'import { send } from "lib"; send();');
  return app.write("out", { "main.js": "" });
}

/** Permissions do not bind the superuser, as whom tests may run. */
function withUnreadable(name: string, files: Record<string, string> = {}) {
  const app = builtApp().write(".", { [`${name}/file`]: "", ...files });
  const list = fs.readdirSync;
  jest.spyOn(fs, "readdirSync").mockImplementation(((folder: string, options: never) => {
    if (folder === fs.realpathSync(app.path(name))) throw new Error("EACCES");
    return list(folder, options);
  }) as never);
  return () => verify(app.folder, open, (config) => config.replace("tsconfig.json", "build/js"));
}

test("a folder that cannot be listed and holds no output is only named", () => {
  expect(withUnreadable("data", { "tsconfig.json": "{}" })()).toMatchObject({ checked: 1, unreadable: ["data"] });
});

test.each<[string, Record<string, string>]>([
  ["out", {}],
  ["node_modules/lib", {}],
  ["build", { "tsconfig.json": "{}" }],
  ["dist", { "package.json": '{ "main": "dist/main.js" }' }],
  ["packages/a", { "package.json": '{ "workspaces": ["packages/*"] }' }],
])("%s may hold output, so it must be readable", (name, files) => {
  expect(withUnreadable(name, files)).toThrow(/cannot be listed/);
});

test("a Plug'n'Play install is refused outside Yarn", () => {
  const app = builtApp().write(".", { ".pnp.cjs": "throw 1;" });
  expect(() => app.verify()).toThrow(/\.pnp\.cjs: .*Plug'n'Play.*yarn ts-inline-defaults verify/);
});
