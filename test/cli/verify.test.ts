import fs from "node:fs";
import { Project, linkedProject } from "../support/project";
import { succeed } from "../support/run";
import { command, refusal } from "./run-command";

const courier = (version: string, retries: number) => ({
  "node_modules/courier/package.json": JSON.stringify({ name: "courier", version, types: "index.d.ts" }),
  "node_modules/courier/index.d.ts": `export declare function send(/** @default ${retries} */ retries?: number): void;`,
});
const manifestName = "out/inline-defaults.manifest.json";

let manifest: string;
beforeAll(() => {
  const app = linkedProject({
    files: { ...courier("1.0.0", 3), "src/main.ts": 'import { send } from "courier";\nsend();\n' },
  });
  succeed(app.tspc());
  manifest = app.read(manifestName);
});

const deployed = (files: Record<string, string>) => new Project({ files: { [manifestName]: manifest, ...files } });

test("current values are counted, with exit status 0", () => {
  const stdout = "Checked 1 baked value in 1 manifest: none stale.\n";
  expect(command(deployed(courier("1.0.1", 3)).folder, ["verify"])).toEqual({ status: 0, stdout, stderr: "" });
});

test("a stale value is given with its call site, both values and what to rebuild", () => {
  const { status, stdout } = command(deployed(courier("1.1.0", 5)).path("src"), ["verify", ".."]);
  expect(stdout).toMatch(/^(?=.*\b3\b)(?=.*\b5\b).* \[value-changed\]\n {2}at src\/main\.ts:2:\d+\n {2}Rebuild .*app/);
  expect(status).toBe(1);
});

test("a dependency's stale value names the dependency", () => {
  const { folder } = new Project({
    files: {
      ...courier("1.1.0", 5),
      "package.json": JSON.stringify({ name: "top", dependencies: { app: "1" } }),
      "node_modules/app/package.json": JSON.stringify({ name: "app", version: "1.0.0" }),
      [`node_modules/app/${manifestName}`]: manifest,
    },
  });
  expect(command(folder, ["verify"]).stdout).toMatch(/at src\/main\.ts:2:\d+ in app \(node_modules\/app\)/);
});

test("a library that is not installed is reported as not checked", () => {
  expect(command(deployed({}).folder, ["verify"]).stdout).toMatch(
    /^Not checked: .*courier.*\n.*Others could not be checked/,
  );
});

test("a project without a manifest is told that nothing was checked", () => {
  const app = deployed({});
  fs.rmSync(app.path(manifestName));
  expect(command(app.folder, ["verify"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Found no man/) });
});

test("a damaged manifest, a missing folder and a file are refused", () => {
  const { folder } = deployed({ [manifestName]: manifest.slice(0, 40) });
  expect(command(folder, ["verify"])).toEqual(refusal("inline-defaults.manifest.json"));
  expect(command(folder, ["verify", "gone"])).toEqual(refusal("gone: There is no such file or folder"));
  expect(command(folder, ["verify", "package.json"])).toEqual(refusal("package.json: It is not a folder"));
});
