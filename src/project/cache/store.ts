import fs from "node:fs";
import path from "node:path";
import { deserialize, serialize } from "node:v8";
import { OWN_VERSION, hash } from "../../base";
import { type Stamp, isCurrent, stamp } from "../live/disk-record";
import { WriteFailure, writeFiles } from "../output/write-files";

/** A result, with what it takes to tell that it still holds. */
export interface Stored<Value> {
  value: Value;
  stamps: Stamp[];
}

const DIGEST_LENGTH = 40;

/** Results on disk, which processes may share. An entry that is missing, damaged or out of date is a miss. */
export class Store {
  /** `compiler` tells apart the results of compilers that a tool hands over. */
  constructor(
    private readonly folder: string,
    private readonly compiler: string | undefined,
  ) {}

  read<Value>(key: unknown): Stored<Value> | undefined {
    try {
      const bytes = fs.readFileSync(this.pathOf(key));
      const body = bytes.subarray(DIGEST_LENGTH);
      if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== hash(body)) return undefined;
      const stored = deserialize(body) as Stored<Value>;
      return stored.stamps.every(isCurrent) ? stored : undefined;
    } catch {
      return undefined;
    }
  }

  write<Value>(key: unknown, { value, stamps }: Stored<Value>): void {
    // This file stands for the package itself, which may be replaced under the same version.
    const body = serialize({ value, stamps: [stamp(__filename), ...stamps] });
    try {
      writeFiles(new Map([[this.pathOf(key), Buffer.concat([Buffer.from(hash(body)), body])]]));
    } catch (error) {
      // A read-only folder, or on Windows a file that another process is reading. That costs only time.
      if (!(error instanceof WriteFailure)) throw error;
    }
  }

  private pathOf(key: unknown): string {
    return path.join(this.folder, hash(JSON.stringify([OWN_VERSION, this.compiler, process.versions.v8, key])));
  }
}
