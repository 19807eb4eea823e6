import fs from "node:fs";
import { UnreadableInput } from "../../base";
import { sharedToolchains } from "../../project/toolchain";
import { openFiles } from "../../project/toolchain/open-files";
import { type StaleValue, type VerifyReport, manifestFolder, verify as findStale } from "../../versioning";
import { EXIT, type Report, count, placeText } from "../report";
import type { Style } from "../style";
import { existingPath } from "../typed-paths";

const REMEDY = "Give the folder that holds the project's package.json";

export function verify(typed: string): Report {
  const folder = existingPath(typed, REMEDY);
  if (!fs.statSync(folder).isDirectory()) throw new UnreadableInput(typed, "It is not a folder", REMEDY);
  const report = findStale(folder, openFiles, outputFolderOf);
  return {
    status: report.findings.length > 0 ? EXIT.findings : EXIT.clean,
    data: report,
    lines: (style) => [
      ...report.findings.flatMap((finding) => findingLines(finding, style)),
      ...report.unchecked.map(({ manifest, message }) => style.warning(`Not checked: ${manifest}: ${message}`)),
      ...report.unreadable.map((name) => style.warning(`Not searched: ${name} cannot be listed.`)),
      summary(report, style),
    ],
  };
}

function outputFolderOf(configPath: string): string | undefined {
  const { settings } = sharedToolchains.for().readConfig(configPath);
  return manifestFolder({ ...settings, configFilePath: configPath });
}

function findingLines({ kind, caller, sites, message, remedy }: StaleValue, style: Style): string[] {
  const owner =
    caller.isDependency || caller.folder !== "." ? style.plain(` in ${caller.name} (${caller.folder})`) : "";
  return [
    `${style.heading(message)} ${style.faint(`[${kind}]`)}`,
    ...sites.map((site) => `  at ${style.place(placeText(site))}${owner}`),
    `  ${style.plain(remedy)}`,
    "",
  ];
}

function summary({ manifests, checked, findings, unchecked }: VerifyReport, style: Style): string {
  if (manifests.length === 0) {
    return "Found no manifest, so nothing was checked. A build writes one when it bakes in a value from another package.";
  }
  const scope = `Checked ${count(checked, "baked value")} in ${count(manifests.length, "manifest")}`;
  const rest = unchecked.length > 0 ? " Others could not be checked." : "";
  if (findings.length > 0) return style.bad(`${scope}: ${findings.length} stale.${rest}`);
  return (rest ? style.warning : style.good)(`${scope}: none stale.${rest}`);
}
