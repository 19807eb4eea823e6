import { spawnSync } from "node:child_process";

export interface Run {
  status: number | null;
  /** Standard output, then standard error, with LF line ends and no trailing white space. */
  output: string;
}

export interface RunOptions {
  cwd: string;
  env?: NodeJS.ProcessEnv;
}

export function run(command: string, args: string[], { cwd, env }: RunOptions): Run {
  const result = spawnSync(command, args, {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
    encoding: "utf8",
    // Jest's own timeout cannot interrupt a synchronous call.
    timeout: 600_000,
  });
  if (result.error) throw new Error(`Could not run ${command} ${args.join(" ")}: ${result.error.message}`);
  return { status: result.status, output: (result.stdout + result.stderr).replaceAll("\r\n", "\n").trimEnd() };
}

export function node(args: string[], options: RunOptions): Run {
  return run(process.execPath, args, options);
}

export function npm(args: string[], options: RunOptions): Run {
  // On Windows `npm` is a batch file, which cannot be spawned. Under `npm test` its script is known.
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? node([script, ...args], options) : run("npm", args, options);
}

/** For a step that only prepares a test: gives its output, or throws with it. */
export function succeed({ status, output }: Run): string {
  if (status !== 0) throw new Error(`The command exited with ${status}:\n${output}`);
  return output;
}
