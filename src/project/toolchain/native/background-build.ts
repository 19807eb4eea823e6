import fs from "node:fs";
import os from "node:os";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { InstalledTypeScript } from "../installed-typescript";
import { CompilerStopped, Connection } from "./connection";
import { type Checked, type Output, type PlainBuild, plainBuild } from "./plain-build";
import { type ProgramRequest, holdReadableProgram } from "./programs";

interface Task {
  installed: InstalledTypeScript;
  request: ProgramRequest;
  willEmit: boolean;
}

type Answer = { value: unknown } | { error: string } | { stopped: true };

/** Below this much source, starting and filling a second compiler costs more than it saves. */
const WORTHWHILE_BYTES = 1_000_000;

const WORKER = `
const { parentPort, workerData: { file, task } } = require("node:worker_threads");
try {
  require(file).runTask(task, (value) => parentPort.postMessage({ value }));
} catch (error) {
  parentPort.postMessage({ error: String(error?.message ?? error) });
}`;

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

export function isWorthABackgroundBuild(rootFiles: readonly string[]): boolean {
  const bytes = rootFiles.reduce((sum, name) => sum + (fs.statSync(name, { throwIfNoEntry: false })?.size ?? 0), 0);
  return bytes >= WORTHWHILE_BYTES && os.availableParallelism() > 1;
}

/**
 * Checks and emits in a second compiler process, while this thread binds with the first. A compiler
 * answers one request at a time, and binding's questions go to a checker of their own in any case.
 */
export function backgroundBuild(task: Task): PlainBuild {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { source: WORKER, file: __filename, task, port, answered };
  new Worker(SUPERVISOR, { eval: true, workerData, transferList: [port], execArgv: [] }).unref();
  let taken = 0;
  const next = (from: MessagePort): unknown => {
    Atomics.wait(answered, 0, taken++);
    const answer = receiveMessageOnPort(from)?.message as Answer;
    if ("stopped" in answer)
      throw new CompilerStopped(`The background worker for TypeScript ${task.installed.version}`);
    if ("error" in answer) throw new Error(answer.error);
    return answer.value;
  };
  return { check: () => next(port1) as Checked, emit: () => next(port1) as Output };
}

export function runTask({ installed, request, willEmit }: Task, answer: (value: Checked | Output) => void): void {
  // Binding is a chain of short questions, each of which would wait for a busy core. On Linux a priority
  // is the thread's own, and its child inherits it. Elsewhere it would apply to the whole process.
  if (process.platform === "linux") os.setPriority(Math.min(os.getPriority() + 10, 19));
  const connection = new Connection(installed);
  try {
    const build = plainBuild(holdReadableProgram(connection.native, request).program);
    answer(build.check());
    if (willEmit) answer(build.emit());
  } finally {
    connection.close();
  }
}
