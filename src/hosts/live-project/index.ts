import path from "node:path";
import { loadTypeScript } from "../installed-typescript";
import { toolchainFor } from "../toolchain";
import { NativeToolchain } from "../toolchain/native/toolchain";
import { ClassicLiveProject } from "./classic";
import type { LiveProject } from "./live-project";
import { NativeLiveProject } from "./native";

export type { FileChange, LiveProject } from "./live-project";

/** Opens a tsconfig with the TypeScript that is installed beside it. No source is read until one is needed. */
export function openLiveProject(tsconfigPath: string): LiveProject {
  const configPath = path.resolve(tsconfigPath);
  const toolchain = toolchainFor(path.dirname(configPath));
  if (toolchain instanceof NativeToolchain) return new NativeLiveProject(toolchain, configPath);
  return new ClassicLiveProject(loadTypeScript(path.dirname(configPath)), configPath);
}
