import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkout } from "../support/folders";
import { Project } from "../support/project";
import { bin, command } from "./run-command";

test("--version prints the package's version", () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));
  expect(command(checkout, ["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help lists the commands and the exit statuses, and a command's help its options", () => {
  const { status, stdout } = command(checkout, ["--help"]);
  expect(stdout).toMatch(/explain .*verify .*diff .*Exit status/s);
  expect(status).toBe(0);
  expect(command(checkout, ["explain", "--help"]).stdout).toMatch(/--json.*--project/s);
});

test("--help loads no command, compiler or tar", () => {
  const project = new Project({
    files: { "list.js": 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));' },
  });
  const { stderr } = command(project.folder, ["--help"], { NODE_OPTIONS: "--require ./list.js" });
  expect(stderr).toContain("commander");
  expect(stderr).not.toMatch(/[\\/](commands|binding|typescript|tar)[\\/]/);
});

test.each([
  [[], "Usage: ts-inline-defaults"],
  [["verfy"], "Did you mean verify?"],
  [["verify", "--jsno"], "Did you mean --json?"],
  [["diff", "one"], "missing required argument 'new'"],
  [["verify", "one", "two"], "too many arguments"],
  [["build", "--strict"], "takes its files and compiler options from the tsconfig"],
  [["build", "main.ts"], "takes its files and compiler options from the tsconfig"],
  [["explain", "-p"], "argument missing"],
  [["\x1b[2J"], "unknown command '\\u001b[2J'"],
])("the arguments %j are bad usage", (args, message) => {
  expect(command(checkout, args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describe("a report that is larger than a pipe's buffer", () => {
  const start = () => {
    const project = new Project({ files: { "src/main.ts": `function f(x = 1) {}\n${"f();\n".repeat(2000)}` } });
    return spawn(process.execPath, [bin, "explain", "--json"], { cwd: project.folder });
  };

  test("reaches a slow reader whole", async () => {
    const { stdout } = start();
    await once(stdout, "readable");
    await setTimeout(200);
    expect(JSON.parse(Buffer.concat(await stdout.toArray()).toString()).calls).toHaveLength(2000);
  });

  test("ends quietly when the reader leaves", async () => {
    const child = start();
    child.stdout.once("data", () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect({ errors, status }).toEqual({ errors: [], status: 0 });
  });
});
