import fs from "node:fs";
import os from "node:os";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { InstalledTypeScript } from "../../installed-typescript";
import { connect } from "./connection";
import { type Checked, type Output, type PlainBuild, plainBuild } from "./plain-build";
import { type ProgramRequest, holdReadableProgram } from "./programs";

interface Task {
  installed: InstalledTypeScript;
  request: ProgramRequest;
  willEmit: boolean;
}

type Answer = { value: unknown } | { error: string };

/** Below this much source, starting and filling a second compiler costs more than it saves. */
const WORTHWHILE_BYTES = 1_000_000;

/** Runs in the worker. Even a failure to load is answered, or the main thread would wait for ever. */
const WORKER = `
const { file, task, port, answered } = require("node:worker_threads").workerData;
const answer = (message) => {
  port.postMessage(message);
  Atomics.add(answered, 0, 1);
  Atomics.notify(answered, 0);
};
try {
  require(file).runTask(task, (value) => answer({ value }));
} catch (error) {
  answer({ error: String(error?.message ?? error) });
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
  const workerData = { file: __filename, task, port, answered };
  new Worker(WORKER, { eval: true, workerData, transferList: [port], execArgv: [] }).unref();
  let taken = 0;
  const next = (from: MessagePort): unknown => {
    Atomics.wait(answered, 0, taken++);
    const answer = receiveMessageOnPort(from)?.message as Answer;
    if ("error" in answer) throw new Error(`TypeScript ${task.installed.version} stopped: ${answer.error}`);
    return answer.value;
  };
  return { check: () => next(port1) as Checked, emit: () => next(port1) as Output };
}

export function runTask({ installed, request, willEmit }: Task, answer: (value: Checked | Output) => void): void {
  // Binding is a chain of short questions, each of which would wait for a busy core. On Linux a priority
  // is the thread's own, and its child inherits it. Elsewhere it would apply to the whole process.
  if (process.platform === "linux") os.setPriority(Math.min(os.getPriority() + 10, 19));
  const native = connect(installed);
  try {
    const build = plainBuild(holdReadableProgram(native, request).program);
    answer(build.check());
    if (willEmit) answer(build.emit());
  } finally {
    native.api.close();
  }
}
