import { findTypeScript, loadTypeScript } from "../installed-typescript";
import { ClassicToolchain } from "./classic";
import { NativeToolchain } from "./native/toolchain";
import type { Toolchain } from "./toolchain";

export { type Built, runBuild } from "./run-build";
export type * from "./toolchain";

const toolchains = new Map<string, Toolchain>();

/** The TypeScript that a project in this folder has installed. */
export function toolchainFor(folder?: string): Toolchain {
  const installed = findTypeScript(folder);
  const toolchain =
    toolchains.get(installed.manifest) ??
    (installed.isNative ? new NativeToolchain(installed) : new ClassicToolchain(loadTypeScript(folder)));
  toolchains.set(installed.manifest, toolchain);
  return toolchain;
}
