import path from "node:path";
import { shownPath } from "../../base";
import type { Binder } from "../../binding";
import { setupDiagnostic } from "../../diagnostics";
import { emittedFiles, manifestFolder } from "../../versioning/manifest";
import { type ManifestShare, shareOf, writeWithManifest } from "../output/manifest";
import { type Outputs, writeOutputs } from "../output/outputs";
import { emittedScriptNames } from "../output/script-names";
import { uninterrupted } from "../output/uninterrupted";
import { type Compilation, runBuild } from "../toolchain";
import type { ProjectSettings } from "../tsconfig/settings";
import { type Progress, type ProjectResult, printed } from "./result";
import { unhonouredOptions } from "./unhonoured";

export interface ProjectRequest {
  noEmit: boolean;
  onPhase: (phase: Progress["phase"]) => void;
}

export interface Compiled extends Omit<ProjectResult, "written"> {
  outputs: Outputs;
  share: ManifestShare | undefined;
  /** Whether `outputs` is what should replace the last build's. */
  isEmitted: boolean;
  binder: Binder;
}

/** Checks, emits and writes one project, whose references are built already. */
export async function buildProject(settings: ProjectSettings, request: ProjectRequest): Promise<ProjectResult> {
  const { diagnostics, skipped, outputs, share } = compileProject(
    settings,
    settings.config.compile(),
    request,
    (all) => all,
  );
  request.onPhase("writing");
  return { diagnostics, skipped, written: await uninterrupted(() => writeWithManifest(share, outputs, writeOutputs)) };
}

/** Writes nothing. The compilation is disposed of once `use` has returned. */
export function compileProject<Result>(
  { config, options, problems }: ProjectSettings,
  compilation: Compilation,
  { noEmit, onPhase }: ProjectRequest,
  use: (compiled: Compiled) => Result,
): Result {
  const name = shownPath(config.path);
  const setup = [
    ...problems.map((problem) => setupDiagnostic("invalid-option", problem, name)),
    ...unhonouredOptions(config.settings, name),
  ];
  // Output that was made with a mistyped option, or without another transformer, would be a wrong program.
  const isMisconfigured = setup.some(({ severity }) => severity === "error");
  const settings = { ...config.settings, ...(noEmit && { noEmit }), ...(isMisconfigured && { noEmitOnError: true }) };
  try {
    const { diagnostics, files, skipped, binder, isEmitted } = runBuild(compilation, settings, options, setup, onPhase);
    const outputs = new Map<string, string | undefined>(files);
    const folder = manifestFolder({ ...settings, configFilePath: config.path });
    let share: ManifestShare | undefined;
    if (folder !== undefined && files.size > 0) {
      const sources = emittedFiles(binder).map(({ fileName }) => fileName);
      const outputOf = emittedScriptNames(settings, sources, files.keys());
      share = shareOf([{ binder, configPath: config.path }], { folder, outputOf });
    }
    // It would describe output that has been replaced, and a later incremental build would trust it.
    const buildInfo = files.size > 0 ? config.buildInfo() : undefined;
    if (buildInfo !== undefined) outputs.set(path.resolve(buildInfo), undefined);
    return use({ diagnostics: diagnostics.map(printed), skipped, outputs, share, isEmitted, binder });
  } finally {
    compilation.dispose();
  }
}
