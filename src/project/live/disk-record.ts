import fs from "node:fs";
import path from "node:path";
import { type Mock, hash, mocksUnder, realPathOrSame } from "../../base";
import { MAY_BE_INPUT } from "../file-kinds";

export type Stamp = [name: string, stamp: string | undefined];

export function isCurrent([name, stamp]: Stamp): boolean {
  return stampOf(name) === stamp;
}

export function stamp(name: string): Stamp {
  return [name, stampOf(name)];
}

const MOCKS = "\0mocks";

/** Holds while the tests under a folder replace the same things, however else they are edited. */
export function mocksStamp(folder: string, mocks: readonly Mock[]): Stamp {
  return [folder + MOCKS, hash(...mocks)];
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

  /** Notes which sources and folders a folder holds. */
  noteEntries(folder: string): void {
    const name = path.join(path.resolve(folder), path.sep);
    this.stamps.set(name, stampOf(name));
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

/** The entries of a folder that a tsconfig's wildcards can match or lead into. */
export function searchedEntries(folder: string): fs.Dirent[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !/^(\.|node_modules$)/.test(entry.name) && (!entry.isFile() || MAY_BE_INPUT.test(entry.name)));
}

/** A name that ends in a separator stands for a folder's entries. */
function stampOf(name: string): string | undefined {
  try {
    if (name.endsWith(MOCKS)) return hash(...mocksUnder(name.slice(0, -MOCKS.length)));
    if (name.endsWith(path.sep))
      return hash(
        ...searchedEntries(name)
          .map((entry) => entry.name)
          .sort(),
      );
    const stats = fs.statSync(name, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`);
  } catch {
    // A path through a file, or one that may not be read: the compiler sees nothing there either.
    return undefined;
  }
}
