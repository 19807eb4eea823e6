import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isMainThread } from "node:worker_threads";
import { PACKAGE_NAME, hash } from "../../base";

/** Names the folder in which a process and its workers mark what they have printed. */
const FOLDER_VARIABLE = "TS_INLINE_DEFAULTS_WARNED";

const seen = new Set<string>();

/** Call it before any worker starts. Workers inherit the environment. */
export function shareWarningsWithWorkers(): void {
  if (process.env[FOLDER_VARIABLE]) return;
  const folder = (process.env[FOLDER_VARIABLE] = path.join(os.tmpdir(), `${PACKAGE_NAME}-${randomUUID()}`));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
}

/** Prints a warning once for each start of the tool, whichever worker meets it first. */
export function warnOnce(warning: string): void {
  if (seen.has(warning)) return;
  seen.add(warning);
  if (claim(warning)) print(warning);
}

function claim(warning: string): boolean {
  const folder = process.env[FOLDER_VARIABLE];
  if (!folder) return true;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, hash(warning)), "", { flag: "wx" });
    return true;
  } catch (error) {
    // Without a writable folder, twice is better than never.
    return (error as NodeJS.ErrnoException).code !== "EEXIST";
  }
}

/** In a thread, `process.stderr` is written later, and not at all if the process ends first. */
export function print(line: string): void {
  if (isMainThread) process.stderr.write(`${line}\n`);
  else fs.writeSync(2, `${line}\n`);
}
