import fs from "node:fs";
import { PACKAGE_NAME, Runner, formatMessage, print, warnOnce } from "../../project/cache";

/** The modules of one thread. A module that cannot be bound must not run, so that ends the process. */
export class BoundModules {
  /** While this is set, reads of the disk are the engine's own. */
  isBinding = false;
  private readonly runner: Runner;

  constructor(watch: (files: readonly string[]) => void) {
    this.runner = new Runner(({ warnings, inputs }) => {
      watch(inputs);
      for (const warning of warnings) warnOnce(formatMessage(warning));
    });
  }

  textOf(file: string): string | undefined {
    if (this.isBinding || !Runner.mayBind(file) || !fs.existsSync(file)) return undefined;
    this.isBinding = true;
    try {
      return this.runner.bind(file);
    } catch (error) {
      return stop(error instanceof Error ? error.message : String(error));
    } finally {
      this.isBinding = false;
    }
  }
}

export function stop(message: string): never {
  print(message);
  process.exit(1);
}

export function stopForLackOfStripping(file: string): never {
  stop(
    `${PACKAGE_NAME}/register binds ${file}, and leaves its types for another tool to strip, which Node ${process.versions.node} does not do here. Install tsx and add --import tsx, or run a .ts file on Node 22.18 or later.`,
  );
}
