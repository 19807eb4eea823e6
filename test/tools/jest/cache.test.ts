import fs from "node:fs";
import { filesUnder } from "../../support/folders";
import { fullEntry, type Project, tsconfig } from "../../support/project";
import { run, succeed } from "../../support/run";
import { isOldest } from "../tool-project";
import { JestWatcher, configure, jestProject, runJest, show } from "./run-jest";

const limit = (value) => `export const LIMIT = ${value};\n`;
const mailerType = (retries) =>
  `export interface Mailer { send(/** @default ${retries} */ retries?: number): string }\n`;

const files = {
  "src/limit.ts": limit(10),
  "src/mailer-type.d.ts": mailerType(3),
  "src/pool.ts": `import { LIMIT } from "./limit.js";
export class Pool { take(_size = LIMIT) { return ""; } }\n`,
  "src/caller.ts": `import type { Mailer } from "./mailer-type.js";
import type { Pool } from "./pool.js";
const echo: any = new Proxy({}, { get: () => String });
export const sent = (echo as Mailer).send();
export const taken = (echo as Pool).take();
`,
  "test/caller.test.ts": `import { sent, taken } from "../src/caller.js";\n${show("values", "[sent, taken]")}`,
};
const compilerOptions = { isolatedModules: true };
const snapshots = "node_modules/.cache/jest/ts-inline-defaults";

describe("a warm cache", () => {
  let project: Project;
  const values = (...flags) => runJest(project, ...flags).shown.values;

  beforeAll(() => {
    project = jestProject({ files, compilerOptions });
    expect(values()).toBe("3,10");
  }, 600_000);

  test("loads no binder when nothing has changed", () => {
    const binder = project.path("node_modules/ts-inline-defaults/dist/binding");
    fs.renameSync(binder, `${binder}-away`);
    try {
      expect(values()).toBe("3,10");
    } finally {
      fs.renameSync(`${binder}-away`, binder);
    }
  });

  test("follows a constant, and survives damaged snapshots", () => {
    project.write({ "src/limit.ts": limit(20) });
    const [damaged] = filesUnder(project.path(snapshots));
    fs.truncateSync(project.path(`${snapshots}/${damaged}`), 100);
    expect(values()).toBe("3,20");
  });

  test("warns of an override in a new file that nothing imports, on each start", () => {
    project.write({
      "src/big.ts": `import { Pool } from "./pool.js";\nexport class Big extends Pool { take(_size = 99) { return ""; } }\n`,
    });
    expect(runJest(project).output).toMatch(/src\/big\.ts\(2,\d+\): warning TS990001: /);
    expect(runJest(project).output).toMatch(/src\/big\.ts\(2,\d+\): warning TS990001: /);
  });

  test("follows a method that a new source replaces, as tspc would, and ignores the same in a test", () => {
    const patch = `import "../src/caller.js";\nimport { Pool } from "../src/pool.js";
Object.assign(Pool.prototype, { take: (size = 1) => size });\n`;
    project.write({ "test/fake.test.ts": patch + show("fake", "1") });
    expect(values("--runInBand")).toBe("3,20");
    project.write({ "src/fake.ts": patch });
    expect(values("--runInBand")).toBe("3,");
    for (const name of ["src/fake.ts", "test/fake.test.ts"]) fs.rmSync(project.path(name));
  });

  test("follows the options of the tsconfig's entry", () => {
    const plugins = [{ ...fullEntry, exclude: ["src/caller.ts"] }];
    project.write({ "tsconfig.json": tsconfig({ ...compilerOptions, plugins }) });
    expect(values()).toBe(",");
  });
});

describe("watch mode", () => {
  let watcher: JestWatcher;
  afterEach(() => watcher.stop());

  test("in band, a caller that Jest holds in memory follows each edit", async () => {
    watcher = new JestWatcher(jestProject({ files, compilerOptions }), "--watchAll", "--runInBand");
    expect(await watcher.shows("values")).toEqual({ values: "3,10" });
    watcher.edit({ "src/mailer-type.d.ts": mailerType(4) });
    expect(await watcher.shows("values")).toEqual({ values: "4,10" });
    watcher.edit({ "src/mailer-type.d.ts": mailerType("Date.now()") });
    await watcher.prints("[non-constant-default]");
    await watcher.shows();
    watcher.edit({ "src/mailer-type.d.ts": mailerType(5) });
    expect(await watcher.shows("values")).toEqual({ values: "5,10" });
  }, 600_000);

  test("with workers and the dependency extractor, --watch reruns a test that a default reaches by import type", async () => {
    const project = jestProject({ files: { ...files, ".gitignore": "node_modules\n" }, compilerOptions });
    const related = () => runJest(project, "--listTests", "--findRelatedTests", "src/limit.ts").output;
    expect(related()).not.toContain("caller.test.ts");

    configure(project, { dependencyExtractor: "ts-inline-defaults/jest-dependencies" });
    const git = (...args) => succeed(run("git", args, { cwd: project.folder }));
    git("init");
    git("add", "--all");
    git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-m", "Start");
    project.write({ "src/limit.ts": limit(11) });
    watcher = new JestWatcher(project, "--watch");
    expect(await watcher.shows("values")).toEqual({ values: "3,11" });
    watcher.edit({ "src/limit.ts": limit(10), "src/mailer-type.d.ts": mailerType(4) });
    expect(await watcher.shows("values")).toEqual({ values: "4,10" });
  }, 600_000);
});

// ts-jest 29.1 does not read the package's type.
(isOldest ? test.skip : test)(
  'a run after "type": "module" is added does not get the CommonJS of the run before',
  () => {
    const project = jestProject(
      { files, compilerOptions: { ...compilerOptions, module: "nodenext" } },
      { extensionsToTreatAsEsm: [".ts"] },
      { useESM: true },
    );
    expect(runJest(project).output).toContain("exports is not defined");
    project.write({ "package.json": JSON.stringify({ ...JSON.parse(project.read("package.json")), type: "module" }) });
    expect(runJest(project).shown).toEqual({ values: "3,10" });
  },
  600_000,
);
