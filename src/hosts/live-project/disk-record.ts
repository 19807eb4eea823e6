import fs from "node:fs";
import path from "node:path";
import { realPathOrSame } from "../../compiler/paths";

export type Stamp = [name: string, stamp: string | undefined];

export function isCurrent([name, stamp]: Stamp): boolean {
  return stampOf(name) === stamp;
}

/** What the disk held at each path when it was consulted, so that a change can be found without a watcher. */
export class DiskRecord {
  private readonly stamps = new Map<string, string | undefined>();
  private readonly byRealPath = new Map<string, string>();

  /** Call it before reading: a write that lands in between is then seen as a change. */
  note(fileName: string): void {
    const name = path.resolve(fileName);
    const stamp = stampOf(name);
    this.stamps.set(name, stamp);
    if (stamp !== undefined) this.byRealPath.set(realPathOrSame(name), name);
  }

  /** The path under which a file was noted. Tools name files by their real path, and a tsconfig may not. */
  find(fileName: string): string | undefined {
    const name = path.resolve(fileName);
    return this.stamps.has(name) ? name : (this.byRealPath.get(name) ?? this.byRealPath.get(realPathOrSame(name)));
  }

  /** False for a file that was forgotten, which `find` still knows. */
  has(name: string): boolean {
    return this.stamps.has(name);
  }

  all(): Stamp[] {
    return [...this.stamps];
  }

  existing(): string[] {
    return [...this.stamps].flatMap(([name, stamp]) => (stamp === undefined ? [] : name));
  }

  changed(): string[] {
    return [...this.stamps].flatMap(([name, stamp]) => (stampOf(name) === stamp ? [] : name));
  }

  forget(name: string): void {
    this.stamps.delete(name);
  }

  clear(): void {
    this.stamps.clear();
    this.byRealPath.clear();
  }
}

function stampOf(name: string): string | undefined {
  try {
    const stats = fs.statSync(name, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`);
  } catch {
    // A path through a file, or one that may not be read: the compiler sees nothing there either.
    return undefined;
  }
}
