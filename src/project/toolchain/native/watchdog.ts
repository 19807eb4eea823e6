import { type ChildProcess, spawn } from "node:child_process";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const WANTED = "ts-inline-defaults:watchdog";

/** `read` returns when its pipe closes, which the system does however this process ends. */
const SCRIPT = `trap "" INT TERM HUP; read -r line; kill -s KILL "$1"; [ -z "$2" ] || { sleep 1; rm -rf "$2"; }`;

/** From now on each compiler gets a watchdog, in this thread and in those that it starts. */
export function endCompilersWithProcess(): void {
  setEnvironmentData(WANTED, true);
}

/**
 * Ends a compiler when this process ends. A busy compiler notices that only after its request, and a signal handler
 * cannot run while this thread waits for the answer. Windows ends a process's children by itself.
 * `scratch` is a temporary folder that the compiler writes to, which is removed once it is surely dead.
 *
 * Gives the function that calls the watchdog off, so that it never signals a later owner of the compiler's number.
 */
export function guard(compiler: ChildProcess | undefined, scratch = ""): () => void {
  if (compiler?.pid === undefined || process.platform === "win32" || !getEnvironmentData(WANTED)) return () => {};
  const watchdog = spawn("/bin/sh", ["-c", SCRIPT, "watchdog", String(compiler.pid), scratch], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Without a shell, the compiler ends after its request.
  watchdog.on("error", () => {}).unref();
  (watchdog.stdin as { unref?(): void } | undefined)?.unref?.();
  const callOff = (): void => void watchdog.kill("SIGKILL");
  compiler.once("exit", callOff);
  return callOff;
}
