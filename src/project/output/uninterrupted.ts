import { setImmediate } from "node:timers/promises";

export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs work that must not stop halfway. A signal such as Ctrl+C takes effect once it is done. */
export async function uninterrupted<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  const postpone = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, postpone);
  try {
    return await work();
  } finally {
    // Signals arrive when the event loop polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of ENDING_SIGNALS) process.off(signal, postpone);
    if (received) process.kill(process.pid, received);
  }
}
