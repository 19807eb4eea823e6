import fs from "node:fs";
import { linkedProject, tsconfig } from "../support/project";
import { succeed } from "../support/run";

const MARK = /^\/\/ ts-inline-defaults: upstream [\da-f]{16}\r\n/m;

/** The packages app -> outer -> inner -> lib, which find each other through links, as in a workspace. */
function workspace(packages: Record<string, Record<string, string>>) {
  const project = linkedProject();
  const names = Object.keys(packages);
  names.forEach((name, index) => {
    const references = names.slice(index + 1, index + 2).map((next) => ({ path: `../${next}` }));
    const options = { composite: true, removeComments: true, newLine: "crlf", lib: ["es5"] };
    project.write({
      [`${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", main: "out/index.js" }),
      [`${name}/tsconfig.json`]: tsconfig(options, { references }),
      ...Object.fromEntries(Object.entries(packages[name]!).map(([file, text]) => [`${name}/src/${file}`, text])),
    });
    project.link(name, project.path(name));
  });
  return project;
}

let project;
const build = () => succeed(project.tspc("--build", "app", "--verbose", "--listEmittedFiles"));
const publish = (text) => project.write({ "lib/src/index.ts": text });

beforeAll(() => {
  project = workspace({
    app: { "index.ts": 'import { greet } from "outer";\nexport const times = greet();' },
    outer: { "index.ts": 'export * from "inner";' },
    inner: {
      "index.ts": 'export { greet } from "lib";',
      "inferred.ts":
        'export { greet } from "lib";\nexport const table = { kind: "a" } as const;\nexport const kind = "b";',
      "user.ts": 'import { greet } from "lib";\nexport const times = greet(5);',
    },
    lib: { "index.ts": "export function greet(times?: number) { return times ?? 0; }" },
  });
  build();
});

test("declarations have no mark while nothing upstream has a default", () => {
  expect(project.read("inner/out/index.d.ts")).toBe('export { greet } from "lib";\r\n');
});

test("a default reaches a caller three references away, when it is added and when it changes", () => {
  for (const times of [1, 2]) {
    publish(`export function greet(times = ${times}) { return times; }`);
    build();
    expect(succeed(project.node("-p", 'require("app").times'))).toBe(String(times));
    expect(project.read("app/out/index.js")).toContain(`greet)(${times})`);
  }
});

test("only declarations that show the upstream project are marked", () => {
  expect(project.read("inner/out/index.d.ts")).toMatch(MARK);
  expect(project.read("inner/out/inferred.d.ts")).toMatch(MARK);
  expect(project.read("inner/out/user.d.ts")).toBe("export declare const times: number;\r\n");
});

test("sources that are only touched emit nothing, and are then up to date", () => {
  const now = new Date();
  for (const name of ["app", "lib"]) fs.utimesSync(project.path(`${name}/src/index.ts`), now, now);
  expect(build()).not.toMatch(/TSFILE: .*\.[jt]s$/m);
  expect(build()).not.toContain("Building project");
});
