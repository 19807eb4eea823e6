import fs from "node:fs";
import path from "node:path";
import type { Stamp } from "../../live/disk-record";

/** An editor saves in several steps, and a checkout writes many files. */
const SETTLING_MS = 20;
/** For what no event tells of: network disks, a folder that was replaced, and the system's limit on watchers. */
const POLLING_MS = 1000;

/** Says when the disk is worth another look. Only the stamps tell what has changed. */
export class DiskEvents {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly polling: NodeJS.Timeout;
  private settling: NodeJS.Timeout | undefined;

  constructor(private readonly look: () => void) {
    this.polling = setInterval(() => this.soon(), POLLING_MS);
  }

  follow(stamps: readonly Stamp[]): void {
    const folders = new Set(
      stamps
        .filter(([name, held]) => held !== undefined && held !== "folder" && !name.includes("\0"))
        .map(([name]) => (name.endsWith(path.sep) ? path.resolve(name) : path.dirname(name))),
    );
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
    for (const folder of folders) if (!this.watchers.has(folder)) this.watch(folder);
  }

  close(): void {
    clearInterval(this.polling);
    clearTimeout(this.settling);
    this.follow([]);
  }

  private watch(folder: string): void {
    try {
      const watcher = fs.watch(folder, () => this.soon());
      this.watchers.set(
        folder,
        watcher.on("error", () => this.watchers.delete(folder)),
      );
    } catch {
      // Polling covers it.
    }
  }

  private soon(): void {
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.look();
    }, SETTLING_MS);
  }
}
