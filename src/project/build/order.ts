import fs from "node:fs";
import path from "node:path";
import { UnreadableInput, shownPath } from "../../base";
import { type Stamp, stamp } from "../live/disk-record";
import { Project } from "../project";
import { findTypeScript } from "../toolchain/installed-typescript";

/** Each project after those that it references, or else the tsconfigs of a cycle among them. */
export function buildOrder<Opened extends { outline: { references: readonly string[] } }>(
  root: string,
  open: (configPath: string) => Opened,
): { projects: Opened[] } | { cycle: string[] } {
  const done = new Map<string, Opened>();
  const visit = (configPath: string, trail: readonly string[]): string[] | undefined => {
    if (trail.includes(configPath)) return [...trail.slice(trail.indexOf(configPath)), configPath];
    if (done.has(configPath)) return undefined;
    const project = open(configPath);
    for (const reference of project.outline.references) {
      if (!fs.existsSync(reference)) throw missingReference(configPath, reference);
      const cycle = visit(reference, [...trail, configPath]);
      if (cycle) return cycle;
    }
    done.set(configPath, project);
    return undefined;
  };
  const cycle = visit(root, []);
  return cycle ? { cycle } : { projects: [...done.values()] };
}

export function missingReference(configPath: string, reference: string): UnreadableInput {
  const problem = `It references ${shownPath(reference)}, which does not exist`;
  return new UnreadableInput(shownPath(configPath), problem, "Correct or remove the reference");
}

/** The compiler that a project gets, and this package, which may be replaced under the same version. */
export function toolStamps(configPath: string): Stamp[] {
  const { manifest } = findTypeScript(path.dirname(configPath));
  return [stamp(__filename), stamp(manifest), ...new Project(configPath).compilerStamps()];
}
