import { type ChildProcess, fork } from "node:child_process";

/** A process that works for the watcher. Compiling is synchronous, so only there can it be abandoned. */
export class Child<Request extends object, Message> {
  /** Settles once all of its messages have been heard. */
  readonly ended: Promise<void>;
  private readonly process: ChildProcess;

  constructor(script: string, onMessage: (message: Message) => void) {
    // A second debugger could not have the same port.
    const execArgv = process.execArgv.filter((flag) => !flag.startsWith("--inspect"));
    const child = fork(script, { execArgv, serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] });
    child.on("message", (message) => onMessage(message as Message));
    this.ended = new Promise((resolve) => child.once("close", () => resolve()).on("error", () => resolve()));
    this.process = child;
  }

  send(request: Request): void {
    // A failure to send shows as `ended`.
    this.process.send(request, () => {});
  }

  /** It first finishes writing, if it has begun. */
  stop(): Promise<void> {
    this.process.kill("SIGTERM");
    return this.ended;
  }
}

/** The child's side. It ends when the watcher has gone. */
export function serve<Request>(answer: (request: Request) => Promise<void>): void {
  process.on("message", (request) => void answer(request as Request));
  process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
}

export function tell<Message extends object>(message: Message): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}
