import fs from "node:fs";
import os from "node:os";

import type { InstalledTypeScript } from "../installed-typescript";
import { inBackground, yieldToBinding } from "./background-thread";
import { Connection } from "./connection";
import { type Checked, type Output, type PlainBuild, plainBuild } from "./plain-build";
import { type ProgramRequest, holdReadableProgram } from "./programs";

interface Task {
  installed: InstalledTypeScript;
  request: ProgramRequest;
  willEmit: boolean;
}

/** Below this much source, starting and filling a second compiler costs more than it saves. */
const WORTHWHILE_BYTES = 1_000_000;

export function isWorthABackgroundBuild(rootFiles: readonly string[]): boolean {
  const bytes = rootFiles.reduce((sum, name) => sum + (fs.statSync(name, { throwIfNoEntry: false })?.size ?? 0), 0);
  return bytes >= WORTHWHILE_BYTES && os.availableParallelism() > 1;
}

/**
 * Checks and emits in a second compiler process, while this thread binds with the first. A compiler
 * answers one request at a time, and binding's questions go to a checker of their own in any case.
 */
export function backgroundBuild(task: Task): PlainBuild {
  const next = inBackground(__filename, task, task.installed.version);
  return { check: () => next() as Checked, emit: () => next() as Output };
}

export function runTask({ installed, request, willEmit }: Task, answer: (value: Checked | Output) => void): void {
  yieldToBinding();
  const connection = new Connection(installed);
  try {
    const build = plainBuild(holdReadableProgram(connection.native, request).program);
    answer(build.check());
    if (willEmit) answer(build.emit());
  } finally {
    connection.close();
  }
}
