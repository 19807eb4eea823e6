import path from "node:path";

// On the global object, because a tool may load a second copy of this package.
const KEY = Symbol.for("ts-inline-defaults.served-files");
const served = ((globalThis as { [KEY]?: Set<string> })[KEY] ??= new Set());

/** Records that a host in this thread binds a file, so that a patched compiler further down need not look into it. */
export function noteServed(file: string): void {
  served.add(path.resolve(file));
}

export function isServed(file: string): boolean {
  return served.has(path.resolve(file));
}

/** For one who asked the engine about a file, and bound nothing. */
export function forgetServed(file: string): void {
  served.delete(path.resolve(file));
}
