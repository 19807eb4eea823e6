// A process that builds once for the watcher. It starts from nothing, so its result is a clean build's, whatever has
// been installed meanwhile, and its memory goes with it.

import type { Stamp } from "../../live/disk-record";
import { endCompilersWithProcess } from "../../toolchain/native/watchdog";
import { buildAll } from "../build-all";
import type { BuildResult, Progress } from "../result";
import type { BuildState } from "../state";
import { serve, tell } from "./child";

export interface PassRequest {
  root: string;
  noEmit: boolean;
  states: BuildState[];
}

export type PassEnd = { result: BuildResult } | { failure: string; isWorthRetrying: boolean };
export type PassMessage =
  | PassEnd
  | { progress: Progress }
  | { state: BuildState; written: string[] }
  | { consulted: Stamp[] }
  | { reading: Stamp[] };

endCompilersWithProcess();
serve<PassRequest>(async ({ root, noEmit, states }) => {
  const send = tell<PassMessage>;
  try {
    const result = await buildAll({
      root,
      noEmit,
      onProgress: (progress) => void send({ progress }),
      watcher: {
        states,
        keep: (state, written) => send({ state, written }),
        reading: (reading) => void send({ reading }),
        consulted: (consulted) => void send({ consulted }),
      },
    });
    await send({ result });
  } catch (error) {
    const { CompilerStopped } = await import("../../toolchain/native/connection.js");
    const failure = error instanceof Error ? error.message : String(error);
    await send({ failure, isWorthRetrying: error instanceof CompilerStopped });
  }
  process.exit();
});
