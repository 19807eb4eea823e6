import path from "node:path";
import { closure, realPathOrSame } from "../../base";
import { DiskRecord, type Stamp, searchedEntries } from "./disk-record";

/** All that a program was made from: what its compiler read, listed, and looked for in vain. */
export class Inputs {
  readonly sources = new DiskRecord();
  /** The tsconfig and package.json files, on which every file's parsing and imports depend. */
  readonly settingFiles = new DiskRecord();
  /** The folders that a tsconfig's wildcards search. */
  readonly folders = new DiskRecord();
  /** Where an import was looked for in vain. */
  readonly misses = new DiskRecord();

  noteSetting(name: string): void {
    if (this.settingFiles.find(name) === undefined) this.settingFiles.note(name);
  }

  /** Notes the folders that a wildcard such as `src/**` leads into. */
  noteSearch(start: string): void {
    const seen = new Set<string>();
    closure([start], (folder) => {
      if (seen.size === seen.add(realPathOrSame(folder)).size) return [];
      this.folders.noteEntries(folder);
      try {
        return searchedEntries(folder).flatMap((entry) => (entry.isFile() ? [] : path.join(folder, entry.name)));
      } catch {
        // It is missing, or is no folder, and its stamp says so.
        return [];
      }
    });
  }

  /** By these, another process can tell that the tsconfig would list the same files. */
  listingStamps(): Stamp[] {
    return [...this.settingFiles.all(), ...this.folders.all()];
  }

  /** By these, it can tell that the same root files would make the same program. */
  programStamps(): Stamp[] {
    return [this.settingFiles, this.sources, this.misses].flatMap((record) => record.all());
  }
}
