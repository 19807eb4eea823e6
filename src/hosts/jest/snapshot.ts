import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Stamp } from "../live-project/disk-record";
import type { BoundFile } from "./bound-file";

export interface ProgramBindings {
  /** By real path. */
  files: Map<string, BoundFile>;
  /** The files that are no modules, whose names therefore meet in one global scope. */
  scripts: Set<string>;
  /** As they are printed. */
  warnings: string[];
}

/** One program's bindings, with what it takes to tell that they still hold. */
export interface Snapshot extends ProgramBindings {
  /** A hash of the program's root files. */
  roots: string;
  stamps: Stamp[];
}

/** A snapshot that is missing or damaged is made again. */
export function readSnapshot(fileName: string): Snapshot | undefined {
  try {
    return deserialize(fs.readFileSync(fileName)) as Snapshot;
  } catch {
    return undefined;
  }
}

/** Workers may race here. Each renames a whole file into place, and a reader checks whichever it finds. */
export function writeSnapshot(fileName: string, snapshot: Snapshot): void {
  const draft = `${fileName}.${randomUUID()}`;
  try {
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(draft, serialize(snapshot));
    fs.renameSync(draft, fileName);
  } catch {
    // Windows refuses to replace a file that another worker is reading. That costs only time.
    if (fs.existsSync(draft)) fs.rmSync(draft, { force: true });
  }
}
