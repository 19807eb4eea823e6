import type { JestProject } from "./jest-project";

/**
 * Notices each new run in a process that outlives one, as under `--watch --runInBand`.
 *
 * Jest says nothing of runs. But it starts each by making a transformer that sees no test file, only to
 * load its runner. So the disk is checked after such a one, and not before every test file.
 */
export class Runs {
  private isBetweenRuns = false;
  private generation = 0;

  constructor(private readonly projects: () => JestProject[]) {}

  transformerCreated(options: object | undefined): void {
    this.checkDisk();
    this.isBetweenRuns = true;
    if (options && Object.isExtensible(options) && !("toJSON" in options)) this.markGeneration(options);
  }

  /** `filesRead` starts with the test file, where there is one. */
  transformerUsed(filesRead: ReadonlyMap<string, string> | undefined): void {
    if (filesRead?.size) this.isBetweenRuns = false;
  }

  /**
   * Jest keeps compiled files in memory by their modification time, and asks no transformer about those.
   * It keeps one such store for each configuration's JSON, which holds the transform's options. So a
   * new number in their JSON is what makes it ask again.
   */
  private markGeneration(options: object): void {
    const toJSON = (): object => {
      this.checkDisk();
      return this.generation === 0 ? { ...options } : { ...options, bindingGeneration: this.generation };
    };
    Object.defineProperty(options, "toJSON", { value: toJSON });
  }

  private checkDisk(): void {
    if (!this.isBetweenRuns) return;
    this.isBetweenRuns = false;
    const projects = this.projects();
    for (const project of projects) project.refresh();
    if (!projects.some((project) => project.hasServedStale())) return;
    this.generation++;
    for (const project of projects) project.forgetServed();
  }
}
