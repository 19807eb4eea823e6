import { run, succeed } from "../support/run";

/** Runs the C# compiler in a folder. Its errors throw. */
export function mcs(folder: string, ...args: string[]): void {
  succeed(run("mcs", ["-warn:0", "-codepage:utf8", ...args], { cwd: folder }));
}

/** What a compiled program prints. */
export function mono(folder: string, program: string): string {
  return succeed(run("mono", [program], { cwd: folder, env: { LC_ALL: "C.UTF-8" } }));
}
