import fs from "node:fs";
import { newFolder } from "../support/folders";
import { Project } from "../support/project";
import { tgz } from "./archives";
import { command, refusal } from "./run-command";

const declaration = (retries: number) =>
  `export declare function send(/** @default ${retries} */ retries?: number): void;`;
const release = (version: string, retries: number) => ({
  "package.json": JSON.stringify({ name: "courier", version, types: "index.d.ts" }),
  "index.d.ts": declaration(retries),
});
const packed = (files: Record<string, string>) =>
  tgz(Object.entries(files).map(([name, text]) => ({ path: `package/${name}`, text })));

let project: Project;
beforeAll(() => {
  const trap = `require("node:fs").writeFileSync(process.env.MARKER, "");`;
  project = new Project({
    files: {
      ...Object.fromEntries(Object.entries(release("1.0.0", 3)).map(([name, text]) => [`old/${name}`, text])),
      "new.d.ts": declaration(5),
      "new.tgz": packed({ ...release("1.1.0", 5), "index.js": trap, "node_modules/typescript/index.js": trap }),
      "cut.tgz": packed(release("1.1.0", 5)).subarray(0, 100),
      "broken.tgz": packed({ ...release("1.1.0", 5), "package.json": "{" }),
    },
  });
});

/** Also checks that the command leaves nothing in the temporary folder, and runs none of a release's code. */
function diff(...args: string[]) {
  const temporary = newFolder("temporary");
  const env = { TMPDIR: temporary, TEMP: temporary, MARKER: `${temporary}/ran` };
  const result = command(project.folder, ["diff", ...args], env);
  expect(fs.readdirSync(temporary)).toEqual([]);
  return result;
}

test("a folder and a tarball give each change with its effect on both kinds of caller", () => {
  const { status, stdout } = diff("old", "new.tgz");
  expect(stdout).toMatch(/^.*send.* \[default-changed\]\n {2}Not rebuilt: .*3.*\n {2}Rebuilt: .*5.*\n\n/);
  expect(stdout).toContain("from 1.0.0 to 1.1.0: 1 change can affect compiled callers.");
  expect(status).toBe(1);
});

test("two declaration files are compared, with values as literal text in JSON", () => {
  expect(JSON.parse(diff("old\\index.d.ts", "new.d.ts", "--json").stdout)).toMatchObject({
    version: 1,
    command: "diff",
    findings: [{ kind: "default-changed", declaration: "send", parameter: "retries", before: "3", after: "5" }],
  });
});

test("a release is clean against itself", () => {
  const { status, stdout } = diff("new.tgz", "new.tgz");
  expect(stdout).toBe("Compared 1 declaration from 1.1.0 to 1.1.0: no change affects compiled callers.\n");
  expect(status).toBe(0);
});

test.each([
  ["gone.tgz", "gone.tgz: There is no such file or folder"],
  ["tsconfig.json", "tsconfig.json: This kind of file cannot be compared"],
  ["cut.tgz", "cut.tgz: It is damaged, cut short or not a tarball"],
])("%s is refused", (name, message) => {
  expect(diff("new.tgz", name, "--json")).toEqual(refusal(message));
});

test("a fault within a tarball is named by the tarball, not by the temporary folder", () => {
  expect(diff("old", "broken.tgz").stderr).toMatch(/^error: broken\.tgz[\\/]package\.json: /);
});
