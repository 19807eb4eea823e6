// All of the engine that needs a compiler or the binder. A run on a warm cache never loads this file.

import path from "node:path";
import { ClassicLiveProject } from "./live/classic";
import type { LiveProject } from "./live/live-project";
import { NativeLiveProject } from "./live/native";
import type { Toolchains } from "./toolchain";
import { NativeToolchain } from "./toolchain/native/toolchain";

export { bindProgram } from "./cache/bind-program";
export { ComponentProject } from "./components/component-project";
export { Snapshot } from "./snapshot";
export { Toolchains, sharedToolchains } from "./toolchain";

/** A tsconfig's program, on the TypeScript that is installed beside it. No source is read until one is needed. */
export function follow(toolchains: Toolchains, configPath: string): LiveProject {
  const toolchain = toolchains.for(path.dirname(configPath));
  return toolchain instanceof NativeToolchain
    ? new NativeLiveProject(toolchain, configPath)
    : new ClassicLiveProject(toolchain, configPath);
}
