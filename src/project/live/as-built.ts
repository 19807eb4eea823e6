import path from "node:path";
import type { Toolchains } from "../toolchain";
import { NativeToolchain } from "../toolchain/native/toolchain";
import { ClassicLiveProject } from "./classic";
import type { BuildableProject } from "./live-project";
import { NativeLiveProject } from "./native";

/** A tsconfig's program as a build sees it: a referenced project is read from its declarations. */
export function followAsBuilt(toolchains: Toolchains, configPath: string): BuildableProject {
  const toolchain = toolchains.for(path.dirname(configPath));
  return toolchain instanceof NativeToolchain
    ? new NativeLiveProject(toolchain, configPath, true)
    : new ClassicLiveProject(toolchain, configPath, true);
}
