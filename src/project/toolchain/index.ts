import type { TypeScript } from "../../compiler/classic";
import { ClassicToolchain } from "./classic";
import { findTypeScript, loadTypeScript } from "./installed-typescript";
import { NativeToolchain } from "./native/toolchain";

export { type Built, runBuild } from "./run-build";
export type * from "./toolchain";

/** The compilers that some projects use, each started once. */
export class Toolchains {
  private readonly opened = new Map<string, ClassicToolchain | NativeToolchain>();

  /**
   * `follows` is for projects that are kept across edits: TypeScript 7 then reports each file that it looks for,
   * which costs time. `typescript` takes the place of the installed compiler.
   */
  constructor(private readonly use: { follows: boolean; typescript?: TypeScript }) {}

  /** The TypeScript that a project in this folder has installed. */
  for(folder?: string): ClassicToolchain | NativeToolchain {
    const { follows, typescript } = this.use;
    if (typescript) return new ClassicToolchain(typescript);
    const installed = findTypeScript(folder);
    const toolchain =
      this.opened.get(installed.manifest) ??
      (installed.isNative ? new NativeToolchain(installed, follows) : new ClassicToolchain(loadTypeScript(folder)));
    this.opened.set(installed.manifest, toolchain);
    return toolchain;
  }

  close(): void {
    for (const toolchain of this.opened.values()) toolchain.close();
  }
}

/** For what is compiled once, as by a command. They last as long as the process. */
export const sharedToolchains = new Toolchains({ follows: false });
