import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { UnreadableInput } from "../base";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lends a folder and then removes it. A signal such as Ctrl+C takes effect once the folder is gone. */
export async function withTemporaryFolder<Result>(use: (folder: string) => Result): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  const postpone = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, postpone);
  let folder: string | undefined;
  try {
    folder = createFolder();
    return use(folder);
  } finally {
    if (folder !== undefined) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    // Signals arrive when the event loop polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, postpone);
    if (received) process.kill(process.pid, received);
  }
}

function createFolder(): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-inline-defaults-")));
  } catch (error) {
    const problem = `No temporary folder can be made here (${(error as NodeJS.ErrnoException).code})`;
    throw new UnreadableInput(os.tmpdir(), problem, "Set TMPDIR, or TEMP on Windows, to a writable folder");
  }
}
