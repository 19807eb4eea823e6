// A thread that unpacks and compares two releases, so that the main one stays free to answer Ctrl+C.
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { sharedToolchains } from "../project/toolchain";
import { openFiles } from "../project/toolchain/open-files";
import { type DiffReport, diff } from "../versioning";
import { unpackTarball } from "./tarball";

export interface UnpackedDiffRequest {
  releases: { name: string; isTarball: boolean }[];
  folder: string;
}

function compareUnpacked({ releases, folder }: UnpackedDiffRequest): DiffReport {
  const tarballs = new Map<string, string>();
  try {
    const [before, after] = releases.map(({ name, isTarball }, index) => {
      if (!isTarball) return name;
      const unpacked = unpackTarball(name, path.join(folder, String(index)));
      tarballs.set(unpacked, name);
      return unpacked;
    });
    return diff(before as string, after as string, openFiles);
  } catch (error) {
    // The folder is gone by the time that anyone reads the message.
    if (error instanceof Error) {
      for (const [unpacked, tarball] of tarballs) {
        for (const spelling of [unpacked, unpacked.replaceAll(path.sep, "/")]) {
          error.message = error.message.replaceAll(spelling, () => tarball);
        }
      }
    }
    throw error;
  } finally {
    sharedToolchains.close();
  }
}

parentPort?.postMessage(compareUnpacked(workerData as UnpackedDiffRequest));
