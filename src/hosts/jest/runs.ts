import { shareWarningsWithWorkers } from "../../project/cache";
import { type JestCompiler, JestProject } from "./jest-project";
import type { TransformOptions } from "./jest-settings";

/**
 * Notices each new run in a process that outlives one, as under `--watch --runInBand`.
 *
 * Jest says nothing of runs. But it starts each by making a transformer that sees no test file, only to
 * load its runner. So the disk is checked after such a one, and not before every test file.
 */
class Runs {
  private isBetweenRuns = false;
  private generation = 0;

  /** Jest makes a transformer for each test file, and they all share these. */
  private readonly projects = new Map<string, JestProject>();

  transformerCreated(options: object | undefined): void {
    shareWarningsWithWorkers();
    this.checkDisk();
    this.isBetweenRuns = true;
    if (options && Object.isExtensible(options) && !("toJSON" in options)) this.markGeneration(options);
  }

  /** The project for a request. `key` holds what `compiler` depends on, beside Jest's configuration. */
  project({ config, cacheFS }: TransformOptions, key: unknown, compiler: () => JestCompiler): JestProject {
    // It starts with the test file, where there is one.
    if (cacheFS?.size) this.isBetweenRuns = false;
    const { id, rootDir, roots } = config;
    const name = JSON.stringify([id, rootDir, roots, key]);
    const project = this.projects.get(name) ?? new JestProject(config, compiler());
    this.projects.set(name, project);
    return project;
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
    const projects = [...this.projects.values()];
    for (const project of projects) project.refresh();
    if (!projects.some((project) => project.hasServedStale())) return;
    this.generation++;
    for (const project of projects) project.forgetServed();
  }
}

export const runs = new Runs();
