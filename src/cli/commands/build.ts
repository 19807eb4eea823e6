import path from "node:path";
import { ancestorsOf, shownPath } from "../../base";
import { type ProjectResult, buildProject } from "../../project/build/build-project";
import { buildOrder } from "../../project/build/order";
import type { Reported } from "../../project/toolchain";
import { namedConfig, nearestConfigs } from "../projects";
import { type Report, count } from "../report";
import { hasColour } from "../style";

export interface BuildFlags {
  project?: string;
  noEmit?: boolean;
  pretty?: boolean;
}

/** tsc's own. */
const STATUS = { success: 0, outputsSkipped: 1, outputsGenerated: 2, referenceCycle: 4 } as const;

interface Step extends ProjectResult {
  configPath: string;
  pretty: boolean;
  /** The referenced project whose errors left this one unbuilt. */
  blockedBy?: string;
}

export function build(flags: BuildFlags): Report {
  // TypeScript 7 is a Go program. For one short run, collecting less often is worth the memory.
  process.env.GOGC ??= "400";
  const root = flags.project === undefined ? (nearestConfigs(".")[0] as string) : namedConfig(flags.project);
  const order = buildOrder(root);
  if ("cycle" in order) return cycleReport(order.cycle.map(shownPath));

  const steps: Step[] = [];
  for (const project of order.projects) {
    const { configPath, references, rootFiles, config, problems } = project.settings();
    if (rootFiles.length + config.errors.length + problems.length === 0 && configPath === root) continue;
    const pretty =
      flags.pretty ?? (config.settings.pretty as boolean | undefined) ?? hasColour(process.stdout, process.env);
    // Its declarations are missing or old, and old ones would bake old defaults in.
    const blockedBy = steps.find((step) => step.skipped && references.includes(step.configPath))?.configPath;
    const result: ProjectResult =
      blockedBy === undefined
        ? buildProject(project, flags.noEmit === true && configPath === root)
        : { diagnostics: [], written: [], skipped: true };
    steps.push({ ...result, configPath, pretty, blockedBy });
  }

  const errors = steps.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity === "error").length;
  const failure = steps.every(({ skipped }) => skipped) ? STATUS.outputsSkipped : STATUS.outputsGenerated;
  return {
    status: errors === 0 ? STATUS.success : failure,
    data: { projects: steps.map(dataOf) },
    lines: (style) => [
      ...steps.flatMap(({ configPath, diagnostics, pretty, blockedBy }) =>
        blockedBy === undefined
          ? diagnostics.map((diagnostic) => diagnostic.format(pretty).replace(/\r?\n$/, ""))
          : style.plain(
              `${shownPath(configPath)} was not built, because ${shownPath(blockedBy)} was not. Fix the errors above.`,
            ),
      ),
      ...(errors > 0 && steps.some(({ pretty }) => pretty) ? [`Found ${count(errors, "error")}.`] : []),
      // A pipe gets what tsc would give it.
      ...(errors === 0 && process.stdout.isTTY ? [style.good(summaryOf(steps))] : []),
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
  const describe = ({ place, severity, code, message }: Reported): object => ({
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
