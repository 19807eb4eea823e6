import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { UnreadableInput } from "../base";
import { ENDING_SIGNALS, uninterrupted } from "../project/output/uninterrupted";

/** A thread that waits for another process cannot be stopped, and writes nothing meanwhile. */
const LONGEST_STOP_MS = 1000;

/**
 * Runs a script in a thread, with a folder that is removed afterwards, and gives the message that it posts.
 * A signal such as Ctrl+C stops the thread at once, and ends the process when the folder is gone.
 */
export function runWithTemporaryFolder<Result>(script: string, dataOf: (folder: string) => unknown): Promise<Result> {
  return uninterrupted(async () => {
    const folder = createFolder();
    const interruption = new AbortController();
    const interrupt = (): void => interruption.abort();
    for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
    let worker: Worker | undefined;
    try {
      worker = new Worker(script, { workerData: dataOf(folder) });
      return ((await once(worker, "message", { signal: interruption.signal })) as [Result])[0];
    } finally {
      await Promise.race([worker?.terminate(), setTimeout(LONGEST_STOP_MS, undefined, { ref: false })]);
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
      for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    }
  });
}

function createFolder(): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-inline-defaults-")));
  } catch (error) {
    const problem = `No temporary folder can be made here (${(error as NodeJS.ErrnoException).code})`;
    throw new UnreadableInput(os.tmpdir(), problem, "Set TMPDIR, or TEMP on Windows, to a writable folder");
  }
}
