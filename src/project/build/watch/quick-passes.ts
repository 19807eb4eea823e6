import { Child } from "./child";
import type { QuickMessage, QuickRequest } from "./quick-pass";

/** The watcher's side of `quick-pass.ts`. It starts that process when there is none. */
export class QuickPasses {
  private child: Child<QuickRequest, QuickMessage> | undefined;
  private readonly waiting: ((written: string[]) => void)[] = [];

  get isRunning(): boolean {
    return this.child !== undefined;
  }

  /** Gives the files that were written, and none if the process ends first. */
  run(request: QuickRequest): Promise<string[]> {
    (this.child ??= this.start()).send(request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  async stop(): Promise<void> {
    await this.child?.stop();
  }

  private start(): Child<QuickRequest, QuickMessage> {
    const child = new Child<QuickRequest, QuickMessage>(require.resolve("./quick-pass"), ({ written }) =>
      this.waiting.shift()?.(written),
    );
    void child.ended.then(() => {
      this.child = undefined;
      for (const resolve of this.waiting.splice(0)) resolve([]);
    });
    return child;
  }
}
