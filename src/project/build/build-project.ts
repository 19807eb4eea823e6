import path from "node:path";
import { shownPath } from "../../base";
import { setupDiagnostic } from "../../diagnostics";
import { MANIFEST_NAME, manifestFolder } from "../../versioning";
import { manifestOf } from "../output/manifest";
import { type FileContents, WriteFailure, writeFiles } from "../output/write-files";
import type { Project } from "../project";
import { type Reported, runBuild } from "../toolchain";
import { unhonouredOptions } from "./unhonoured";

export interface ProjectResult {
  diagnostics: Reported[];
  /** Absolute and sorted. */
  written: string[];
  /** Whether an error withheld some or all of the output. */
  skipped: boolean;
}

/** Checks, emits and writes one project, whose references are built already. */
export function buildProject(project: Project, noEmit: boolean): ProjectResult {
  const { config, options, problems } = project.settings();
  const name = shownPath(config.path);
  const setup = [
    ...problems.map((problem) => setupDiagnostic("invalid-option", problem, name)),
    ...unhonouredOptions(config.settings, name),
  ];
  // Output that was made with a mistyped option, or without another transformer, would be a wrong program.
  const isMisconfigured = setup.some(({ severity }) => severity === "error");
  const settings = { ...config.settings, ...(noEmit && { noEmit }), ...(isMisconfigured && { noEmitOnError: true }) };
  const compilation = config.compile();
  try {
    const { diagnostics, files, skipped, binder } = runBuild(compilation, settings, options, setup);
    const outputs = new Map<string, string | undefined>(files);
    const folder = manifestFolder({ ...settings, configFilePath: config.path });
    if (binder && folder !== undefined && files.size > 0) {
      outputs.set(path.resolve(folder, MANIFEST_NAME), manifestOf([binder], folder));
    }
    // It would describe output that has been replaced, and a later incremental build would trust it.
    const buildInfo = files.size > 0 ? config.buildInfo() : undefined;
    if (buildInfo !== undefined) outputs.set(path.resolve(buildInfo), undefined);
    writeOutputs(outputs);
    const written = [...outputs].flatMap(([output, text]) => (text === undefined ? [] : output));
    return { diagnostics, written: written.sort(), skipped };
  } finally {
    compilation.dispose();
  }
}

function writeOutputs(outputs: FileContents): void {
  try {
    writeFiles(outputs);
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error;
    throw new Error(`${error.message}. Make that path a writable file, or choose another outDir.`, { cause: error });
  }
}
