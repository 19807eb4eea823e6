import fs from "node:fs";
import path from "node:path";
import { checkout } from "../support/folders";
import { installedProject } from "../support/packed-install";
import { succeed } from "../support/run";

test("the pino example logs each call's file, line and member, and the expression that failed", () => {
  const project = installedProject({ tools: ["pino", "@types/node"] });
  fs.rmSync(project.path("src"), { recursive: true });
  fs.cpSync(path.join(checkout, "fixtures/logging"), project.folder, {
    recursive: true,
    filter: (source) => !["node_modules", "dist"].includes(path.basename(source)),
  });
  expect(project.tspc()).toEqual({ status: 0, output: "" });
  const records = succeed(project.node("dist/main.js"))
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(records).toMatchObject([
    { level: 30, msg: "opened", balance: 100, file: "src/account.ts", line: 6, member: "constructor" },
    {
      level: 40,
      msg: "running low",
      file: "src/account.ts",
      line: 12,
      column: 36,
      member: "withdraw",
      type: "Account",
    },
    {
      level: 50,
      msg: "Assertion failed: amount <= this.balance (src/account.ts:10)",
      file: "src/main.ts",
      line: 10,
      member: "main",
    },
  ]);
});
