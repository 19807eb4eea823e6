import { spawn } from "node:child_process";
import fs from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { filesUnder } from "../support/folders";
import { fullEntry, tsconfig } from "../support/project";
import { seven } from "../support/toolchains";
import { ToolProject, bunBinary, isOldest, nodeBinary, port } from "./tool-project";

const REGISTER = ["--import", "ts-inline-defaults/register"];
const TSX = ["--import", "tsx"];
const CACHE = "node_modules/.cache/ts-inline-defaults";

/** It prints its values, the line of an error after a macro of several lines, and whether it reads its own source as written. */
const main = (load: string) => `import type { Port } from "./port.ts";
${load}
const port: Port = { send: (tries, line) => \`tries=\${tries} line=\${line}\` };
const sized = named(size, {
  height: 2,
});
const place = /main\\.ts:(\\d+)/.exec(new Error().stack!)![1];
console.log(port.send(), sized, place, fs.readFileSync("src/main.ts", "utf8").includes("port.send(), sized"));
`;
const size =
  "function size(width = 1, height = 1, /** @callerLineNumber */ line = 0) { return [width, height, line].join(); }";
const imports = `import fs from "node:fs"; import { named } from "ts-inline-defaults/macros"; import { size } from "./size.ts";`;
const printed = (tries) => ({ status: 0, output: `tries=${tries} line=8 1,2,4 7 true` });

function app(type: "module" | "commonjs", options = {}, files = {}) {
  const compilerOptions = {
    module: type === "module" ? "nodenext" : "commonjs",
    esModuleInterop: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: ["node"],
  };
  const sources = {
    "src/globals.d.ts": "",
    "src/port.ts": port(3),
    "src/size.ts": `export ${size}`,
    "src/main.ts": main(imports),
  };
  return new ToolProject({ type, compilerOptions, files: { ...sources, ...files }, ...options });
}

describe.each(["module", "commonjs"] as const)("in a package of type %s", (type) => {
  let project: ToolProject;
  beforeAll(() => void (project = app(type)));

  const TS_NODE = type === "module" ? ["--no-warnings", "--loader", "ts-node/esm"] : ["--require", "ts-node/register"];
  const ways = ([20, 22, 24] as const).flatMap((major) =>
    Object.entries({
      "tsx, then register": [...TSX, ...REGISTER],
      "register, then tsx": [...REGISTER, ...TSX],
      "ts-node, then register": [...TS_NODE, ...REGISTER],
      "register, then ts-node": [
        type === "module" ? "--import" : "--require",
        "ts-inline-defaults/register",
        ...TS_NODE,
      ],
      ...(major > 20 && type === "module" && { "Node's own stripping": ["--no-warnings", ...REGISTER] }),
    }).map(([name, flags]) => ({ major, name, flags })),
  );
  const run = (major, flags) =>
    project.exec(nodeBinary(major), [...flags, "src/main.ts"], { TS_NODE_TRANSPILE_ONLY: "true" });

  test.each(ways)("Node $major binds with $name", ({ major, flags }) => {
    expect(run(major, flags)).toEqual(printed(3));
  });

  test("a second run follows an edit behind a type import", () => {
    project.write({ "src/port.ts": port(4) });
    expect([run(20, [...TSX, ...REGISTER]), run(24, [...TSX, ...REGISTER])]).toEqual([printed(4), printed(4)]);
  });
});

test("Node strips a CommonJS module that it requires", () => {
  const files = {
    "src/main.ts": 'const { sent } = require("./sent.ts");\nconsole.log(sent);\n',
    "src/sent.ts":
      'import type { Port } from "./port.ts";\nconst port: Port = { send: (tries) => `${tries}` };\nexports.sent = port.send();\n',
  };
  const project = app("commonjs", {}, files);
  for (const major of [22, 24] as const)
    expect(project.exec(nodeBinary(major), ["--no-warnings", ...REGISTER, "src/main.ts"]).output).toBe("3");
});

test("ts-node's type check accepts a bound enum member", () => {
  const project = app(
    "commonjs",
    {},
    {
      "src/main.ts":
        'enum Color { Red = "red" }\nconst paint = (/** @default Color.Red */ color?: Color) => color;\nconsole.log(paint());\nexport {};',
    },
  );
  expect(
    project.exec(process.execPath, [project.bin("ts-node"), "src/main.ts"], { NODE_OPTIONS: REGISTER.join(" ") }),
  ).toEqual({ status: 0, output: "red" });
});

describe.each([
  ["6", {}],
  ["7", { toolchain: seven }],
])("on TypeScript %s", (_, options) => {
  test.each([
    ["Node", nodeBinary(20), [...TSX, ...REGISTER]],
    ["Bun", bunBinary, ["--preload", "ts-inline-defaults/register"]],
  ])("%s binds, and follows an edit behind a type import", (_name, program, flags) => {
    const project = app("module", options);
    expect(project.exec(program, [...flags, "src/main.ts"])).toEqual(printed(3));
    project.write({ "src/port.ts": port(4) });
    expect(project.exec(program, [...flags, "src/main.ts"])).toEqual(printed(4));
  });
});

describe("the cache", () => {
  let project: ToolProject;
  const flags = ["--no-warnings", ...REGISTER, "src/main.ts"];
  const run = (...more) => project.exec(nodeBinary(24), [...more, ...flags]);
  beforeAll(() => void (project = app("module")));

  test("is shared by processes that start together, and then spares the compiler", async () => {
    const start = () =>
      new Promise((resolve) => spawn(nodeBinary(24), flags, { cwd: project.folder }).on("exit", resolve));
    expect(await Promise.all([start(), start()])).toEqual([0, 0]);
    project.write({
      "list.cjs":
        'process.on("exit", () => console.log(Object.keys(require.cache).some((name) => /typescript\\.js|binder/.test(name))));',
    });
    expect(run("--require", "./list.cjs").output).toBe(`${printed(3).output}\nfalse`);
  });

  test("takes a damaged entry for a miss", () => {
    const entries = filesUnder(project.path(CACHE)).map((name) => project.path(`${CACHE}/${name}`));
    const changed = entries.filter((name) => fs.readFileSync(name, "latin1").includes("send(3"));
    expect(changed).toHaveLength(1);
    for (const name of changed)
      fs.writeFileSync(name, fs.readFileSync(name, "latin1").replace("send(3", "send(9"), "latin1");
    expect(run()).toEqual(printed(3));
  });

  test("follows the tsconfig", () => {
    project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...fullEntry, bind: "tagd" }] }) });
    expect(run()).toEqual({ status: 1, output: expect.stringMatching(/^error TS990101: .*Did you mean "tagged".*$/) });
  });
});

test("tsx's own command binds, and so do a fork and a worker", () => {
  const parent = `import { fork } from "node:child_process";\nimport { Worker } from "node:worker_threads";
fork("src/main.ts").on("exit", () => process.argv[2] && new Worker("./src/main.ts"));\n`;
  const project = app("module", {}, { "src/parent.ts": parent });
  expect(project.node(project.bin("tsx"), ...REGISTER, "src/parent.ts")).toEqual(printed(3));
  expect(project.exec(nodeBinary(24), ["--no-warnings", ...REGISTER, "src/parent.ts", "worker"]).output).toBe(
    `${printed(3).output}\n${printed(3).output}`,
  );
});

test("an error stops the program in one line, and so does a Node that strips no types", () => {
  const project = app("module");
  expect(project.node(...REGISTER, "src/main.ts")).toEqual({
    status: 1,
    output: expect.stringMatching(/^[^\n]*add --import tsx[^\n]*$/),
  });
  project.write({ "src/port.ts": port("Date.now()") });
  expect(project.node(...TSX, ...REGISTER, "src/main.ts")).toEqual({
    status: 1,
    output: expect.stringMatching(/^src\/port\.ts\(2,\d+\): error TS990003[^\n]*$/),
  });
});

describe("tests outside the tsconfig are bound under", () => {
  const body = 'import type { Port } from "../src/port.ts";\nconst port: Port = { send: (tries) => `got ${tries}` };\n';
  const files = {
    "test/a.test.ts": `${body}import { test } from "node:test";\ntest(port.send(), () => {});\n`,
    "test/b.spec.ts": `${body}declare const it: any;\nit(port.send(), () => {});\n`,
  };

  test("node --test, in its child processes", () => {
    expect(app("module", {}, files).exec(nodeBinary(24), [...REGISTER, "--test", "test/a.test.ts"])).toEqual({
      status: 0,
      output: expect.stringContaining("got 3"),
    });
  });

  test("bun test, from its own table in bunfig.toml", () => {
    const project = app(
      "module",
      {},
      {
        "bunfig.toml": '[test]\npreload = ["ts-inline-defaults/register"]\n',
        "test/c.test.ts": `${body}console.log(port.send());\n`,
      },
    );
    expect(project.exec(bunBinary, ["test"])).toEqual({ status: 0, output: expect.stringContaining("got 3") });
  });

  (isOldest ? test.skip : test)("Mocha", () => {
    const project = app("module", {}, files);
    const result = project.exec(nodeBinary(24), [project.bin("mocha"), "test/b.spec.ts"], {
      NODE_OPTIONS: REGISTER.join(" "),
    });
    expect(result).toEqual({ status: 0, output: expect.stringContaining("got 3") });
    project.write({ ".mocharc.json": JSON.stringify({ "node-option": [REGISTER.join("=").slice(2)] }) });
    expect(project.exec(nodeBinary(24), [project.bin("mocha"), "test/b.spec.ts"]).output).toContain("got 3");
  });
});

test.each([20, 24] as const)("node --watch on Node %s restarts for an edit behind a type import", async (major) => {
  const project = app("module");
  const child = spawn(nodeBinary(major), ["--watch", ...TSX, ...REGISTER, "src/main.ts"], { cwd: project.folder });
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  const until = async (pattern: RegExp) => {
    for (let waited = 0; !pattern.test(output) && waited < 60_000; waited += 100) await delay(100);
    expect(output).toMatch(pattern);
  };
  try {
    await until(/tries=3[^]*Completed/);
    project.write({ "src/port.ts": port(4) });
    await until(/tries=4/);
  } finally {
    child.kill();
  }
});
