/** A lack of permission, and also what Windows answers while an editor or a virus scanner has the file open. */
const REFUSALS = ["EPERM", "EACCES", "EBUSY"];

/** For a whole batch of files, so that many locks cannot stall a build. */
const PATIENCE_MS = 3000;

export function isRefusal(error: unknown): boolean {
  return REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Gives a function that makes a change to a file, and on Windows tries it again while the file is locked. */
export function patiently(): (change: () => void) => void {
  let left = process.platform === "win32" ? PATIENCE_MS : 0;
  return (change) => {
    for (let pause = 10; ; pause = Math.min(pause * 2, 200)) {
      try {
        return change();
      } catch (error) {
        if (left <= 0 || !isRefusal(error)) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
        left -= pause;
      }
    }
  };
}
