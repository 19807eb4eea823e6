import { oneLine, shownPath } from "../base";
import type { Progress } from "../project/build/result";

type Stream = Pick<NodeJS.WriteStream, "write"> & { isTTY?: boolean; columns?: number };

const ERASE = "\r\x1b[K";

/** One line on a terminal that says what a build is doing, and is gone before the report. A pipe gets nothing. */
export class ProgressLine {
  private isShown = false;

  constructor(
    private readonly stream: Stream,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  readonly show = ({ configPath, position, total, phase }: Progress): void => {
    if (!this.stream.isTTY || this.env.TERM === "dumb") return;
    const text = `${total > 1 ? `[${position}/${total}] ` : ""}${oneLine(shownPath(configPath))}: ${phase}...`;
    // A line that wraps could not be erased. A terminal that has no size says 0.
    const { columns = 0 } = this.stream;
    this.stream.write(ERASE + text.slice(1 - (columns > 1 ? columns : 80)));
    this.isShown = true;
  };

  clear(): void {
    if (this.isShown) this.stream.write(ERASE);
    this.isShown = false;
  }
}
