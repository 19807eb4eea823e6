import fs from "node:fs";
import path from "node:path";
import { ancestorsOf, hash, isFile } from "../../base";
import { WriteFailure, holdsText, writeFiles } from "./write-files";

/** The text of each output, by its absolute name. One with `undefined` must not exist. */
export type Outputs = ReadonlyMap<string, string | undefined>;

/** Writes all of them or none, and gives the names of those that were written, sorted. */
export function writeOutputs(outputs: Outputs): string[] {
  try {
    writeFiles(outputs);
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error;
    throw new Error(`${error.message}. Make that path a writable file, or choose another outDir.`, { cause: error });
  }
  return [...outputs].flatMap(([name, text]) => (text === undefined ? [] : name)).sort();
}

export function changedAmong(outputs: Outputs): Outputs {
  return new Map([...outputs].filter(([name, text]) => !holdsText(name, text)));
}

/**
 * Which of an earlier build's files, given with the hash of their bytes, may be removed. Outside the output folders,
 * one with other bytes may be the user's own by now, as when `a.ts` has become `a.js`.
 */
export function removableAmong(earlier: readonly [string, string][], outputFolders: readonly string[]): string[] {
  return earlier
    .filter(([name]) => isFile(name))
    .filter(([name, digest]) => isInside(name, outputFolders) || hash(fs.readFileSync(name)) === digest)
    .map(([name]) => name);
}

/** Removes the folders that these files have left empty, below the output folders. */
export function removeEmptied(removed: readonly string[], outputFolders: readonly string[]): void {
  for (const folder of removed.flatMap((name) => ancestorsOf(path.dirname(name)))) {
    try {
      if (isInside(folder, outputFolders)) fs.rmdirSync(folder);
    } catch {
      // It holds something else.
    }
  }
}

export function isInside(name: string, folders: readonly string[]): boolean {
  return folders.some((folder) => name.startsWith(path.join(folder, path.sep)));
}
