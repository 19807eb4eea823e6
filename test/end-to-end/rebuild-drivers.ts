import type { Files, Project } from "../support/project";
import type { ResidentCompiler } from "../support/resident-compiler";
import type { Run } from "../support/run";
import { Watcher } from "./rebuild-watcher";

/** A way to run tspc. */
export interface Driver {
  tspc(project: Project, ...args: string[]): Promise<Run>;
  watch(project: Project, ...args: string[]): Promise<Watching>;
}

export interface Watching {
  /** What the first build printed. */
  output: string;
  /** Writes over some files, and gives what the next build prints. */
  rebuild(files: Files): Promise<string>;
  stop(): unknown;
}

export const inOwnProcesses: Driver = {
  tspc: async (project, ...args) => project.tspc(...args),
  async watch(project, ...args) {
    const watcher = new Watcher(project, args);
    const output = await watcher.finished().catch((error) => {
      watcher.stop();
      throw error;
    });
    return { output, rebuild: (files) => watcher.rebuild(files), stop: () => watcher.stop() };
  },
};

export function inOneProcess(compiler: ResidentCompiler): Driver {
  return {
    tspc: (project, ...args) => compiler.tspc(project, ...args),
    watch: async (project, ...args) => ({
      output: await compiler.watch(project, ...args),
      rebuild(files) {
        project.write(files);
        return compiler.notify(
          project,
          Object.keys(files).map((name) => [name, "changed"]),
        );
      },
      stop: () => compiler.stopWatching(project),
    }),
  };
}
