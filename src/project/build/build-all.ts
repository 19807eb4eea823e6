import { hash, lazy } from "../../base";
import { type Stamp, isCurrent, stamp } from "../live/disk-record";
import { Project } from "../project";
import { buildOrder, toolStamps } from "./order";
import type { BuildResult, Progress, ProjectResult, Step } from "./result";
import { type BuildState, type Outline, outlineOf, readState, writeState } from "./state";

export interface BuildRequest {
  root: string;
  /** Applies to the root alone. */
  noEmit: boolean;
  onProgress?: (progress: Progress) => void;
  /** With a watcher, every project is incremental, and only one that asks for it gets a state file. */
  watcher?: {
    states: readonly BuildState[];
    /** Hears of each project's state, new or still true, and of the files that were written for it. */
    keep(state: BuildState, written: string[]): Promise<void>;
    /** Hears what a project is being made from, so that it knows what to watch if no state follows. */
    reading(stamps: Stamp[]): void;
    /** Hears of the tsconfigs as they are read, so that it knows what to watch if the build stops there. */
    consulted(stamps: Stamp[]): void;
  };
}

interface Opened {
  outline: Outline;
  last: BuildState | undefined;
  project: () => Project;
}

/** Builds a project after those that it references. One whose state still holds costs no compiler. */
export async function buildAll(request: BuildRequest): Promise<BuildResult> {
  const { root, onProgress } = request;
  // TypeScript 7 is a Go program. For one short run, collecting less often is worth the memory.
  process.env.GOGC ??= "400";
  const order = buildOrder(root, (configPath) => open(configPath, request));
  if ("cycle" in order) return order;

  const projects = order.projects.filter(({ outline }) => !outline.isEmpty || outline.configPath !== root);
  const steps: Step[] = [];
  for (const [index, opened] of projects.entries()) {
    const { configPath, references, pretty } = opened.outline;
    const onPhase = (phase: Progress["phase"]): void =>
      onProgress?.({ configPath, position: index + 1, total: projects.length, phase });
    // Its declarations are missing or old, and old ones would bake old defaults in.
    const blockedBy = steps.find((step) => step.skipped && references.includes(step.configPath))?.configPath;
    const result: ProjectResult =
      blockedBy === undefined
        ? await buildOne(opened, projects.slice(0, index), request, onPhase)
        : { diagnostics: [], written: [], skipped: true };
    steps.push({ ...result, configPath, pretty, blockedBy });
  }
  return { steps };
}

function open(configPath: string, { watcher }: BuildRequest): Opened {
  watcher?.consulted([stamp(configPath), ...new Project(configPath).compilerStamps()]);
  const last = watcher?.states.find(({ outline }) => outline.configPath === configPath) ?? readState(configPath);
  const project = lazy(() => new Project(configPath));
  const outline = last?.outline.stamps.every(isCurrent)
    ? last.outline
    : outlineOf(project().settings(), [...toolStamps(configPath), ...project().live.inputs.settingFiles.all()]);
  watcher?.consulted([...outline.stamps, ...outline.references.map(stamp)]);
  return { outline, last, project };
}

async function buildOne(
  opened: Opened,
  earlier: readonly Opened[],
  { root, watcher, ...request }: BuildRequest,
  onPhase: (phase: Progress["phase"]) => void,
): Promise<ProjectResult> {
  const { outline, last } = opened;
  const noEmit = request.noEmit && outline.configPath === root;
  // Diagnostics name files from the current folder. A referenced project's declaration may arrive where no stamp is.
  const upstream = outline.references.length > 0 ? earlier.flatMap((one) => one.last?.outputs ?? []) : [];
  const key = hash(process.cwd(), String(noEmit), ...upstream.map(([name]) => name));
  if (last?.key === key && outline === last.outline && last.stamps.every(isCurrent)) {
    await watcher?.keep(last, []);
    return { diagnostics: last.diagnostics, skipped: last.skipped, written: [] };
  }

  onPhase("reading");
  const hasStateFile = outline.isIncremental && !noEmit;
  if (!hasStateFile && !watcher) {
    const { buildProject } = await import("./build-project.js");
    return buildProject(opened.project().settings(), { noEmit, onPhase });
  }
  const keep = async (state: BuildState, written: string[]): Promise<void> => {
    opened.last = state;
    if (hasStateFile) writeState(state);
    await watcher?.keep(state, written);
  };
  const { rebuildProject } = await import("./rebuild-project.js");
  return rebuildProject(outline.configPath, {
    noEmit,
    onPhase,
    key,
    last,
    keep,
    onRead: (stamps) => watcher?.reading(stamps),
  });
}
