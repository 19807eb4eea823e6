import fs from "node:fs";
import { UnreadableInput, shownPath } from "../../base";

import { Project } from "../project";

/** Each project after those that it references, or else the tsconfigs of a cycle among them. */
export function buildOrder(root: string): { projects: Project[] } | { cycle: string[] } {
  const done = new Map<string, Project>();
  const visit = (configPath: string, trail: readonly string[]): string[] | undefined => {
    if (trail.includes(configPath)) return [...trail.slice(trail.indexOf(configPath)), configPath];
    if (done.has(configPath)) return undefined;
    const project = new Project(configPath);
    for (const reference of project.settings().references) {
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
