import fs from "node:fs";
import { type OpenedProject, openProject } from "../../hosts/open-compiler";
import { missingReference } from "../projects";

/** Each project after those that it references, or else the tsconfigs of a cycle among them. */
export function buildOrder(root: string): { projects: OpenedProject[] } | { cycle: string[] } {
  const done = new Map<string, OpenedProject>();
  const visit = (configPath: string, trail: readonly string[]): string[] | undefined => {
    if (trail.includes(configPath)) return [...trail.slice(trail.indexOf(configPath)), configPath];
    if (done.has(configPath)) return undefined;
    const project = openProject(configPath);
    for (const reference of project.references) {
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
