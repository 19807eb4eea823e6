import path from "node:path";
import { ancestorsOf, oneLine, shownPath } from "../../base";
import { buildAll } from "../../project/build/build-all";
import type { BuildResult, Printed, Step } from "../../project/build/result";
import { ENDING_SIGNALS } from "../../project/output/uninterrupted";
import { ProgressLine } from "../progress";
import { nearestConfigs, typedConfig } from "../projects";
import { type Report, count } from "../report";
import { hasColour } from "../style";

export interface BuildFlags {
  project?: string;
  noEmit?: boolean;
  pretty?: boolean;
  watch?: boolean;
}

/** tsc's own. */
const STATUS = { success: 0, outputsSkipped: 1, outputsGenerated: 2, referenceCycle: 4 } as const;

export async function build(flags: BuildFlags): Promise<Report> {
  const progress = new ProgressLine(process.stderr, process.env);
  try {
    return reportOf(await buildAll({ ...targetOf(flags), onProgress: progress.show }), flags);
  } finally {
    progress.clear();
  }
}

/** Prints a report after each build, until a signal ends the process. */
export async function watch(flags: BuildFlags, print: (report: Report) => void): Promise<void> {
  const { Watcher } = await import("../../project/build/watch/watcher.js");
  const progress = new ProgressLine(process.stderr, process.env);
  const watcher = new Watcher(targetOf(flags), {
    onProgress: progress.show,
    onResult: (result) => {
      progress.clear();
      print(reportOf(result, flags));
    },
    onFailure: (message) => {
      progress.clear();
      process.stderr.write(`error: ${oneLine(message)}\n`);
    },
  });
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      progress.clear();
      void watcher.close().then(() => process.kill(process.pid, signal));
    });
  }
  try {
    await watcher.run();
  } finally {
    await watcher.close();
  }
}

/** As in tsc, a link in the path is not followed, so `../out` in the tsconfig starts from the link. */
function targetOf({ project, noEmit = false }: BuildFlags): { root: string; noEmit: boolean } {
  return { root: project === undefined ? (nearestConfigs(".")[0] as string) : typedConfig(project), noEmit };
}

function reportOf(result: BuildResult, flags: BuildFlags): Report {
  if ("cycle" in result) return cycleReport(result.cycle.map(shownPath));
  const steps = result.steps.map((step) => ({
    ...step,
    pretty: flags.pretty ?? step.pretty ?? hasColour(process.stdout, process.env),
  }));
  const errors = steps.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity === "error").length;
  const failure = steps.every(({ skipped }) => skipped) ? STATUS.outputsSkipped : STATUS.outputsGenerated;
  return {
    status: errors === 0 ? STATUS.success : failure,
    data: { projects: steps.map(dataOf) },
    lines: (style) => [
      ...steps.flatMap(({ configPath, diagnostics, pretty, blockedBy }) =>
        blockedBy === undefined
          ? diagnostics.map((diagnostic) => (pretty ? diagnostic.pretty : diagnostic.plain).replace(/\r?\n$/, ""))
          : style.plain(
              `${shownPath(configPath)} was not built, because ${shownPath(blockedBy)} was not. Fix the errors above.`,
            ),
      ),
      ...(errors > 0 && !flags.watch && steps.some(({ pretty }) => pretty) ? [`Found ${count(errors, "error")}.`] : []),
      // A pipe gets what tsc would give it.
      ...(errors === 0 && process.stdout.isTTY ? [style.good(summaryOf(steps))] : []),
      // tsc's words, which tools wait for.
      ...(flags.watch ? [`Found ${count(errors, "error")}. Watching for file changes.`] : []),
    ],
  };
}

/** As in: Built tsconfig.json: wrote 4 files to out. */
function summaryOf(steps: readonly Step[]): string {
  const [only] = steps;
  const subject = only && steps.length === 1 ? shownPath(only.configPath) : count(steps.length, "project");
  const written = steps.flatMap((step) => step.written);
  const [first] = written;
  if (first === undefined) return `Checked ${subject}: no errors, and no files written.`;
  const holdsAll = (folder: string): boolean => written.every((file) => file.startsWith(folder + path.sep));
  const folder = ancestorsOf(path.dirname(first)).find(holdsAll);
  const place = folder === undefined || folder === process.cwd() ? "" : ` to ${shownPath(folder)}`;
  return `Built ${subject}: wrote ${count(written.length, "file")}${place}.`;
}

function cycleReport(cycle: readonly string[]): Report {
  const message = `Project references may not form a circular graph. Remove one of these: ${cycle.join(" -> ")}`;
  return {
    status: STATUS.referenceCycle,
    data: { projects: [], cycle },
    lines: (style) => [style.plain(`error TS6202: ${message}`)],
  };
}

function dataOf({ configPath, diagnostics, written, skipped }: Step): object {
  const describe = ({ place, severity, code, message }: Printed): object => ({
    ...(place && { ...place, file: shownPath(place.file) }),
    severity,
    code,
    message,
  });
  return {
    project: shownPath(configPath),
    skipped,
    diagnostics: diagnostics.map(describe),
    written: written.map(shownPath),
  };
}
