import os from "node:os";
import { MessageChannel, Worker, receiveMessageOnPort } from "node:worker_threads";
import { CompilerStopped } from "./connection";

type Answer = { value: unknown } | { error: string } | { stopped: true };

const WORKER = `
const { parentPort, workerData: { file, task } } = require("node:worker_threads");
(async () => require(file).runTask(task, (value) => parentPort.postMessage({ value })))().catch((error) =>
  parentPort.postMessage({ error: String(error?.message ?? error) }),
);`;

/**
 * The main thread waits without its event loop, so it would never hear that the worker has died, as one does
 * that runs out of memory. This thread does nothing but hand on the worker's answers, and its end.
 */
const SUPERVISOR = `
const { Worker, workerData: { source, file, task, port, answered } } = require("node:worker_threads");
const answer = (message) => {
  port.postMessage(message);
  Atomics.add(answered, 0, 1);
  Atomics.notify(answered, 0);
};
try {
  new Worker(source, { eval: true, workerData: { file, task } })
    .on("message", answer)
    .on("error", () => {})
    .on("exit", () => answer({ stopped: true }));
} catch {
  answer({ stopped: true });
}`;

/** Calls a module's `runTask(task, answer)` in another thread. Gives the function that waits for its next answer. */
export function inBackground(file: string, task: unknown, version: string): () => unknown {
  const { port1: answers, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { source: WORKER, file, task, port, answered };
  new Worker(SUPERVISOR, { eval: true, workerData, transferList: [port], execArgv: [] }).unref();
  let taken = 0;
  return () => {
    Atomics.wait(answered, 0, taken++);
    const answer = receiveMessageOnPort(answers)?.message as Answer;
    if ("stopped" in answer) throw new CompilerStopped(`The background worker for TypeScript ${version}`);
    if ("error" in answer) throw new Error(answer.error);
    return answer.value;
  };
}

/**
 * Binding is a chain of short questions, each of which would wait for a busy core. On Linux a priority
 * is the thread's own, and its child inherits it. Elsewhere it would apply to the whole process.
 */
export function yieldToBinding(): void {
  if (process.platform === "linux") os.setPriority(Math.min(os.getPriority() + 10, 19));
}
