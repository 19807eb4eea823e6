// Usage: node api-floor.mjs TSCONFIG ASKED
// The least that a build on TypeScript 7 can cost if it asks the API about calls. The real tsc checks and emits. Beside
// it, the API opens the program and resolves the calls.
import { spawn } from "node:child_process";
import path from "node:path";
import { openProgram, resolveAsked } from "./api-session.mjs";

const [tsconfig, asked] = process.argv.slice(2);
const tsc = path.resolve(import.meta.dirname, "../../node_modules/typescript-7/bin/tsc");
spawn(process.execPath, [tsc, "--pretty", "false", "--project", tsconfig], { stdio: "inherit" }).on(
  "exit",
  (status) => (process.exitCode = status ?? 1),
);

const session = openProgram(tsconfig);
resolveAsked(session, asked);
session.api.close();
