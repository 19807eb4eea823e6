import type { TypeScript } from "../compiler/classic";
import { Store } from "./cache/store";
import type { Toolchains } from "./toolchain";

export function loadCompilers(): typeof import("./compilers") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run on a warm cache has no use for it
  return require("./compilers") as typeof import("./compilers");
}

/** What the projects of one tool share. */
export interface Environment {
  toolchains: () => Toolchains;
  /** Where results are kept for the next process. */
  store?: Store;
  /** Whether programs hold `.vue` and `.svelte` files too. */
  hasComponents?: boolean;
  close(): void;
}

export interface EnvironmentOptions {
  /** The compiler that the tool itself uses, in place of the installed one. */
  typescript?: TypeScript;
  cacheFolder?: string;
}

/** For projects that are kept across edits. */
export function createEnvironment({ typescript, cacheFolder }: EnvironmentOptions = {}): Environment {
  let toolchains: Toolchains | undefined;
  return {
    toolchains: () => (toolchains ??= new (loadCompilers().Toolchains)({ follows: true, typescript })),
    store: cacheFolder === undefined ? undefined : new Store(cacheFolder, typescript?.version),
    close: () => toolchains?.close(),
  };
}

/** For a command, which reads each project once. */
export const ONE_RUN: Environment = { toolchains: () => loadCompilers().sharedToolchains, close: () => undefined };
