import fs from "node:fs";
import { OWN_VERSION, hash } from "../../base";
import type { Stamp } from "../live/disk-record";
import { WriteFailure, writeFiles } from "../output/write-files";
import type { ProjectSettings } from "../tsconfig/settings";
import type { Printed } from "./result";

/** As much of a tsconfig as it takes to plan a build. */
export interface Outline {
  configPath: string;
  references: string[];
  isIncremental: boolean;
  /** It lists no file and has no fault, as one that only holds references. */
  isEmpty: boolean;
  pretty?: boolean;
  /** The tsconfig files, the compiler and this package. */
  stamps: Stamp[];
}

/** What one project's last build was made from, and what it gave. */
export interface BuildState {
  outline: Outline;
  /** All that decides the result and is no file. Without it, the result is never used again. */
  key?: string;
  /** Every other input, and each output. */
  stamps: Stamp[];
  /** The files that builds have written and not removed, each with the hash of its bytes. */
  outputs: [name: string, digest: string][];
  /** Other projects may have a share in it, so it is not among the outputs. */
  manifest?: string;
  /** For each source that is emitted, the other files whose calls take values from it. */
  callers: [source: string, callers: string[]][];
  diagnostics: Printed[];
  skipped: boolean;
}

export function outlineOf(settings: ProjectSettings, stamps: Stamp[]): Outline {
  const { configPath, references, rootFiles, config, problems } = settings;
  const { incremental, composite, pretty } = config.settings;
  return {
    configPath,
    references,
    isIncremental: incremental === true || composite === true,
    isEmpty: rootFiles.length + config.errors.length + problems.length === 0,
    pretty: pretty as boolean | undefined,
    stamps,
  };
}

/** Beside the tsconfig, where it is found with no compiler and after `outDir` has changed. */
export function statePath(configPath: string): string {
  return `${configPath.replace(/\.json$/, "")}.inline-defaults-state`;
}

/** Nothing if the file is missing or damaged, or was written by another version or for another folder. */
export function readState(configPath: string): BuildState | undefined {
  try {
    const [digest, body = ""] = fs.readFileSync(statePath(configPath), "utf8").split("\n");
    return digest === hash(OWN_VERSION, configPath, body) ? (JSON.parse(body, revived) as BuildState) : undefined;
  } catch {
    return undefined;
  }
}

export function writeState(state: BuildState): void {
  const { configPath } = state.outline;
  const body = JSON.stringify(state);
  try {
    writeFiles(new Map([[statePath(configPath), `${hash(OWN_VERSION, configPath, body)}\n${body}\n`]]));
  } catch (error) {
    // The next build is then a clean one.
    if (!(error instanceof WriteFailure)) throw error;
  }
}

/** JSON writes the stamp of a missing file as `null`. */
function revived(_key: string, value: unknown): unknown {
  return value ?? undefined;
}
