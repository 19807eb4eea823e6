import fs from "node:fs";
import path from "node:path";
import { UnreadableInput } from "../../base";
import type { Change, DiffReport } from "../../versioning";
import { EXIT, type Report, count } from "../report";
import type { Style } from "../style";
import { runWithTemporaryFolder } from "../temporary-folder";
import { existingPath } from "../typed-paths";
import type { UnpackedDiffRequest } from "../unpacked-diff";

const REMEDY = "Give a package's folder, a .tgz or a .d.ts";

export async function diff(oldPath: string, newPath: string): Promise<Report> {
  const report = await compare(releasePath(oldPath), releasePath(newPath));
  return {
    status: report.findings.length > 0 ? EXIT.findings : EXIT.clean,
    data: report,
    lines: (style) => [
      ...report.findings.flatMap((change) => changeLines(change, style)),
      ...report.unchecked.map(({ message }) => style.warning(`Not compared: ${message}`)),
      summary(report, style),
    ],
  };
}

async function compare(before: string, after: string): Promise<DiffReport> {
  const releases = [before, after].map((name) => ({ name, isTarball: isTarball(name) }));
  if (releases.some((one) => one.isTarball)) {
    const script = path.join(__dirname, "../unpacked-diff.js");
    return runWithTemporaryFolder(script, (folder): UnpackedDiffRequest => ({ releases, folder }));
  }
  const { openFiles } = await import("../../project/toolchain/open-files.js");
  return (await import("../../versioning/index.js")).diff(before, after, openFiles);
}

function releasePath(typed: string): string {
  const name = existingPath(typed, REMEDY);
  if (fs.statSync(name).isDirectory() || isTarball(name) || /\.d\.[cm]?ts$/.test(name)) return name;
  throw new UnreadableInput(typed, "This kind of file cannot be compared", REMEDY);
}

function isTarball(name: string): boolean {
  return /\.(tgz|tar\.gz|tar)$/i.test(name) && fs.statSync(name).isFile();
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
