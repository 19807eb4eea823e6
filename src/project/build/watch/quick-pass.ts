// A process that keeps programs open for the watcher, so that an edited file's JavaScript need not wait for a whole
// build. It reports nothing: the whole pass that follows finds every diagnostic, and mends every other output.

import fs from "node:fs";
import { Binder } from "../../../binding";
import { followAsBuilt } from "../../live/as-built";
import type { BuildableProject } from "../../live/live-project";
import { changedAmong, writeOutputs } from "../../output/outputs";
import { uninterrupted } from "../../output/uninterrupted";
import { Toolchains } from "../../toolchain";
import { endCompilersWithProcess } from "../../toolchain/native/watchdog";
import { serve, tell } from "./child";

export interface QuickRequest {
  configPath: string;
  sources: string[];
  /** False to warm up only. */
  writes: boolean;
}

export interface QuickMessage {
  written: string[];
}

/** Each open project holds its whole program in memory. */
const MOST_OPEN = 3;

const toolchains = new Toolchains({ follows: true });
const opened = new Map<string, BuildableProject>();

function projectOf(configPath: string): BuildableProject {
  const live = opened.get(configPath) ?? followAsBuilt(toolchains, configPath);
  opened.delete(configPath);
  opened.set(configPath, live);
  for (const [name, idle] of [...opened].slice(0, -MOST_OPEN)) {
    idle.close();
    opened.delete(name);
  }
  live.detectChanges();
  return live;
}

function scriptsOf({ configPath, sources }: QuickRequest): Map<string, string> {
  const live = projectOf(configPath);
  const { config, options } = live.settings();
  // Only a whole pass knows whether there is an error, and what else a bundle holds.
  if (["noEmitOnError", "outFile", "emitDeclarationOnly"].some((name) => config.settings[name])) return new Map();
  const binder = new Binder(live.compiler(), options);
  const files = sources.flatMap((name) => live.sourceFile(name) ?? []);
  // A new output is left to the whole pass, which records it.
  return new Map([...live.emitScripts(binder, files)].filter(([name]) => fs.existsSync(name)));
}

endCompilersWithProcess();
serve<QuickRequest>(async (request) => {
  try {
    const changed = changedAmong(scriptsOf(request));
    const written = request.writes ? await uninterrupted(() => writeOutputs(changed)) : [];
    await tell<QuickMessage>({ written });
  } catch {
    // The whole pass meets the same fault and reports it, and the next edit gets a new process.
    process.exit(1);
  }
});
