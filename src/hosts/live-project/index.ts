import path from "node:path";
import { loadTypeScript } from "../installed-typescript";
import { ClassicLiveProject } from "./classic";
import type { LiveProject } from "./live-project";

export type { FileChange, LiveProject } from "./live-project";

/** Opens a tsconfig with the TypeScript that is installed beside it. No source is read until one is needed. */
export function openLiveProject(tsconfigPath: string): LiveProject {
  const configPath = path.resolve(tsconfigPath);
  return new ClassicLiveProject(loadTypeScript(path.dirname(configPath)), configPath);
}
