import fs from "node:fs";
import path from "node:path";
import { type OpenedProject, openProject } from "../hosts/open-compiler";
import { UnreadableInput } from "../versioning/unreadable-input";
import { existingPath, shownPath } from "./typed-paths";

const REMEDY = "Name a tsconfig or its folder with -p";

/** The tsconfig that `-p` names. As for tsc, that may be its folder. */
export function namedConfig(typed: string): string {
  const name = existingPath(typed, REMEDY);
  const config = fs.statSync(name).isDirectory() ? existingPath(path.join(name, "tsconfig.json"), REMEDY) : name;
  // The current folder is a real path, and reports name files from there.
  return path.join(fs.realpathSync(path.dirname(config)), path.basename(config));
}

/** The nearest tsconfig.json at or above each folder, without repeats. There is at least one. */
export function nearestConfigs(...folders: string[]): string[] {
  const configs = new Set(folders.flatMap((folder) => configAbove(path.resolve(folder)) ?? []));
  if (configs.size > 0) return [...configs];
  throw new UnreadableInput(path.resolve(folders[0] ?? "."), "There is no tsconfig.json here or above", REMEDY);
}

export function configAbove(folder: string): string | undefined {
  const config = path.join(folder, "tsconfig.json");
  if (fs.existsSync(config)) return config;
  return path.dirname(folder) === folder ? undefined : configAbove(path.dirname(folder));
}

/** Opens a project, unless a build would reject its settings. */
export function openValidProject(configPath: string): OpenedProject {
  const project = openProject(configPath);
  const problems = [...project.configErrors.slice(0, 1), ...project.problems];
  if (problems.length === 0) return project;
  throw new Error(`${shownPath(configPath)} is not valid: ${problems.join(" ")}`);
}

export function missingReference(configPath: string, reference: string): UnreadableInput {
  const problem = `It references ${shownPath(reference)}, which does not exist`;
  return new UnreadableInput(shownPath(configPath), problem, "Correct or remove the reference");
}

/** A project and all that it references, each once, even where references form a cycle. */
export function withReferences(root: OpenedProject): OpenedProject[] {
  const projects = new Map([[root.configPath, root]]);
  for (const { configPath, references } of projects.values()) {
    for (const reference of references.filter((name) => !projects.has(name))) {
      if (!fs.existsSync(reference)) throw missingReference(configPath, reference);
      projects.set(reference, openValidProject(reference));
    }
  }
  return [...projects.values()];
}
