import processes from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PACKAGE_NAME, lazy } from "../base";

/**
 * Lets TypeScript 7's client start its compiler under Bun. The client reads and writes the descriptors behind a
 * child's pipes, which Bun does not show. So while `start` runs, a child gets two named pipes that we opened.
 */
export function withDescriptors<Result>(start: () => Result): Result {
  if (!("bun" in process.versions) || process.platform === "win32") return start();
  const { spawn } = processes;
  const withPipes = (program: string, args: string[]): object => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), `${PACKAGE_NAME}-`));
    try {
      const [input, output] = [openPipe(path.join(folder, "in")), openPipe(path.join(folder, "out"))];
      const child = spawn(program, args, { stdio: [input.read, output.write, "inherit"] });
      for (const end of [input.read, output.write]) fs.closeSync(end);
      return Object.defineProperties(child, {
        stdin: { value: streamOf(input.write) },
        stdout: { value: streamOf(output.read) },
      });
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  };
  Object.assign(processes, { spawn: withPipes });
  try {
    return start();
  } finally {
    Object.assign(processes, { spawn });
  }
}

function openPipe(name: string): { read: number; write: number } {
  processes.execFileSync("mkfifo", [name]);
  // Opening one end waits for the other, unless it is opened without blocking.
  const first = fs.openSync(name, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  const ends = { write: fs.openSync(name, "w"), read: fs.openSync(name, "r") };
  fs.closeSync(first);
  return ends;
}

/** As much of a stream as the client uses. */
function streamOf(fd: number): object {
  const nothing = (): void => undefined;
  return { _handle: { fd }, pause: nothing, unref: nothing, destroy: lazy(() => fs.closeSync(fd)) };
}
