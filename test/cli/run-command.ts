import { spawnSync } from "node:child_process";
import path from "node:path";
import { checkout } from "../support/folders";

export const bin = path.join(checkout, "dist/cli/main.js");

/** Runs the built command, and keeps its two streams apart. */
export function command(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 120_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], options);
  return { status, stdout, stderr };
}

/** How every refusal looks: one line on standard error, nothing on standard output, and exit status 2. */
export function refusal(text: string) {
  const escaped = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return { status: 2, stdout: "", stderr: expect.stringMatching(new RegExp(`^error: .*${escaped}.*\n$`)) };
}
