import fs from "node:fs";
import path from "node:path";
import { UnreadableInput, shownPath } from "../base";
import { missingReference } from "../project/build/order";
import type { Project } from "../project/project";
import { type Owners, configsAbove } from "../project/tsconfig/owners";
import type { ProjectSettings } from "../project/tsconfig/settings";
import { existingPath } from "./typed-paths";

const REMEDY = "Name a tsconfig or its folder with -p";

/** The tsconfig that `-p` names. As for tsc, that may be its folder. */
export function typedConfig(typed: string): string {
  const name = existingPath(typed, REMEDY);
  return path.resolve(fs.statSync(name).isDirectory() ? existingPath(path.join(name, "tsconfig.json"), REMEDY) : name);
}

/** The same, in its real folder. */
export function namedConfig(typed: string): string {
  const config = typedConfig(typed);
  // The current folder is a real path, and reports name files from there.
  return path.join(fs.realpathSync(path.dirname(config)), path.basename(config));
}

/** The nearest tsconfig.json at or above each folder, without repeats. There is at least one. */
export function nearestConfigs(...folders: string[]): string[] {
  const configs = new Set(folders.flatMap((folder) => configsAbove(path.resolve(folder)).slice(0, 1)));
  if (configs.size > 0) return [...configs];
  throw new UnreadableInput(path.resolve(folders[0] ?? "."), "There is no tsconfig.json here or above", REMEDY);
}

/** A project and all that it references, unless a build would reject their settings. */
export function validProjects(owners: Owners, root: Project): Project[] {
  const projects = owners.withReferences(root);
  for (const project of projects) {
    const { configPath, references } = validSettings(project);
    const missing = references.find((reference) => !fs.existsSync(reference));
    if (missing !== undefined) throw missingReference(configPath, missing);
  }
  return projects;
}

export function validSettings(project: Project): ProjectSettings {
  const settings = project.settings();
  const problems = [...settings.configErrors.slice(0, 1), ...settings.problems];
  if (problems.length === 0) return settings;
  throw new Error(`${shownPath(project.configPath)} is not valid: ${problems.join(" ")}`);
}
