import fs from "node:fs";
import path from "node:path";
import { UnreadableInput } from "../../base";
import { openFiles } from "../../project/toolchain/open-files";
import { type Change, type DiffReport, diff as compare } from "../../versioning";
import { EXIT, type Report, count } from "../report";
import type { Style } from "../style";
import { unpackTarball } from "../tarball";
import { withTemporaryFolder } from "../temporary-folder";
import { existingPath } from "../typed-paths";

const REMEDY = "Give a package's folder, a .tgz or a .d.ts";

export async function diff(oldPath: string, newPath: string): Promise<Report> {
  const [before, after] = [releasePath(oldPath), releasePath(newPath)];
  const report =
    isTarball(before) || isTarball(after)
      ? await withTemporaryFolder((folder) => compareUnpacked(before, after, folder))
      : compare(before, after, openFiles);
  return {
    status: report.findings.length > 0 ? EXIT.findings : EXIT.clean,
    data: report,
    lines: (style) => [...report.findings.flatMap((change) => changeLines(change, style)), summary(report, style)],
  };
}

function releasePath(typed: string): string {
  const name = existingPath(typed, REMEDY);
  if (fs.statSync(name).isDirectory() || isTarball(name) || /\.d\.[cm]?ts$/.test(name)) return name;
  throw new UnreadableInput(typed, "This kind of file cannot be compared", REMEDY);
}

function isTarball(name: string): boolean {
  return /\.(tgz|tar\.gz|tar)$/i.test(name) && fs.statSync(name).isFile();
}

function compareUnpacked(before: string, after: string, folder: string): DiffReport {
  const tarballs = new Map<string, string>();
  const open = (release: string, side: string): string => {
    if (!isTarball(release)) return release;
    const unpacked = unpackTarball(release, path.join(folder, side));
    tarballs.set(unpacked, release);
    return unpacked;
  };
  try {
    return compare(open(before, "old"), open(after, "new"), openFiles);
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
  }
}

function changeLines({ kind, entry, message, notRebuilt, rebuilt }: Change, style: Style): string[] {
  const where = entry === "." ? "" : `${style.place(entry)}: `;
  return [
    `${where}${style.heading(message)} ${style.faint(`[${kind}]`)}`,
    `  Not rebuilt: ${style.plain(notRebuilt)}`,
    `  Rebuilt:     ${style.plain(rebuilt)}`,
    "",
  ];
}

function summary({ old, new: next, compared, findings }: DiffReport, style: Style): string {
  const releases = old?.version && next?.version ? ` from ${old.version} to ${next.version}` : "";
  const scope = `Compared ${count(compared, "declaration")}${releases}`;
  if (findings.length === 0) return style.good(`${scope}: no change affects compiled callers.`);
  return style.bad(`${scope}: ${count(findings.length, "change")} can affect compiled callers.`);
}
