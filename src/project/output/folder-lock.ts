import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PACKAGE_NAME, hash } from "../../base";

/** A lock this old was left by a process that was killed. */
const ABANDONED_MS = 10_000;

/** Keeps builds that run at once from each reading a folder's manifest before the other has written it. */
export function withFolderLock<Result>(folder: string, work: () => Result): Result {
  const lock = path.join(os.tmpdir(), `${PACKAGE_NAME}-${hash(path.resolve(folder))}.lock`);
  const isHeld = take(lock);
  try {
    return work();
  } finally {
    if (isHeld) fs.rmSync(lock, { force: true, recursive: true });
  }
}

/** Without a writable temporary folder, the build goes on unlocked. */
function take(lock: string): boolean {
  for (const giveUp = Date.now() + 2 * ABANDONED_MS; Date.now() < giveUp;) {
    try {
      const since = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - since > ABANDONED_MS) fs.rmSync(lock, { force: true, recursive: true });
      fs.mkdirSync(lock);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") return false;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
  return false;
}
