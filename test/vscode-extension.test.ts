import fs from "node:fs";
import { findServer } from "../editors/vscode/src/find-server";
import { Project } from "./support/project";

const read = (name: string) => fs.readFileSync(require.resolve(name), "utf8");
const installed = (folder: string, typescript: string) => ({
  [`${folder}/node_modules/ts-inline-defaults/package.json`]: read("../package.json"),
  [`${folder}/node_modules/typescript/package.json`]: JSON.stringify({ version: typescript }),
});
const project = new Project({
  files: {
    ...installed(".", "7.1.2"),
    ...installed("six", "6.0.3"),
    "broken/node_modules/ts-inline-defaults/package.json": "{",
  },
});
const find = (workspace: string, file: string, setting = "auto") =>
  findServer(project.path(workspace), project.path(file), setting);
const serverIn = (folder: string) => ({
  kind: "server",
  script: project.path(`${folder}/node_modules/ts-inline-defaults/dist/cli/main.js`),
});

test("the nearest install that can be read is started", () => {
  expect(find(".", "src/deep/a.ts")).toEqual(serverIn("."));
  expect(find(".", "broken/a.ts")).toEqual(serverIn("."));
  expect(find(".", "six/src/a.ts", "on")).toEqual(serverIn("six"));
});

test("no server is started where the tsserver plugin does the job, or the user says so", () => {
  expect(find(".", "six/src/a.ts")).toEqual({ kind: "none", reason: expect.stringContaining("TypeScript 6.0.3") });
  expect(find(".", "src/a.ts", "off")).toMatchObject({ kind: "none" });
});

test("nothing is run from an untrusted workspace, or from above a trusted one", () => {
  expect(JSON.parse(read("../editors/vscode/package.json")).capabilities.untrustedWorkspaces.supported).toBe(false);
  expect(find("src", "src/a.ts")).toMatchObject({ kind: "none" });
});
