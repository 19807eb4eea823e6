import { linkedProject } from "../support/project";
import { seven } from "../support/toolchains";

const SENTENCE = /The native compiler of TypeScript 7\S* stopped unexpectedly[^.\n]*\.$/m;
const files = { "src/main.ts": "export const f = (x = 1) => x;\nf();\n" };
/** Notes each compiler that the script starts. */
const prelude = `
const processes = require("node:child_process");
const { spawn } = processes;
const children = [];
processes.spawn = (...args) => children[children.push(spawn(...args)) - 1];
const ended = (child) => new Promise((resolve) => { child.ref(); child.once("exit", resolve); });`;

test.each([
  ["that Node has not heard of", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)"],
  ["that Node has heard of", "await ended(children[0])"],
])("after a compiler's death %s, one request says so and the next is served", (_, wait) => {
  const script = `${prelude}
    const project = require("ts-inline-defaults/rewrite").openProject();
    const call = () => { try { return project.rewrite("src/main.ts").code.split("\\n")[1]; } catch (error) { return error.stack; } };
    (async () => {
      console.log(call());
      children[0].kill("SIGKILL");
      ${wait};
      require("node:fs").writeFileSync("src/main.ts", "export const f = (x = 2) => x;\\nf();\\n");
      console.log(call());
      console.log(call());
      project.close();
      await ended(children[1]);
      console.log(children.length);
    })();`;
  const { output } = linkedProject({ files, toolchain: seven }).node("-e", script);
  expect(output.split("\n")).toEqual(["f(1);", expect.stringMatching(SENTENCE), "f(2);", "2"]);
});

test("a build whose compiler is killed says so in one line", () => {
  const kill = `${prelude}
    const fs = require("node:fs");
    const { readFileSync } = fs;
    fs.readFileSync = (name, ...rest) => (/main\\.ts$/.test(name) && children[0].kill("SIGKILL"), readFileSync(name, ...rest));`;
  const project = linkedProject({ files: { ...files, "kill.cjs": kill }, toolchain: seven });
  const { status, output } = project.node(
    "-r",
    "./kill.cjs",
    "node_modules/ts-inline-defaults/dist/cli/main.js",
    "build",
  );
  expect([status, output.split("\n")]).toEqual([2, [expect.stringMatching(SENTENCE)]]);
  expect(project.readAll()).toEqual({});
});

test("a background worker that dies is named, and is not waited for", () => {
  const script = `
    const { backgroundBuild } = require("./node_modules/ts-inline-defaults/dist/project/toolchain/native/background-build.js");
    const installed = { manifest: require("node:path").resolve("dying/package.json"), version: "7.1.0" };
    try { backgroundBuild({ installed }).check(); } catch (error) { console.log(error.message); }`;
  const project = linkedProject({ files: { "dying/node_modules/typescript/sync.js": "process.exit(1);" } });
  expect(project.node("-e", script).output).toMatch(
    /^The background worker for TypeScript 7.1.0 stopped unexpectedly[^.]*\.$/,
  );
});
