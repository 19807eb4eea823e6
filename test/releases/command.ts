import { spawnSync } from "node:child_process";
import path from "node:path";

const bin = path.join(__dirname, "../../dist/cli/main.js");

/** Runs the built command with --json, and gives its report and exit status. */
export function report(cwd: string, ...args: string[]) {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args, "--json"], options);
  if (stdout === "") throw new Error(`${args.join(" ")} exited ${status}: ${stderr}`);
  return { status, ...JSON.parse(stdout) };
}
