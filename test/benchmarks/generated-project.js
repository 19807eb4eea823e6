const CLASSES_PER_FILE = 10;
const CALLS_PER_FILE = CLASSES_PER_FILE * 10;

/**
 * Ten calls, and two classes with a method `run`. Every such method has the same shape and its own default, and
 * every instance escapes, so each is a possible look-alike of all others. Half are told apart by a private field.
 */
function unit(id, previous) {
  return `
export function scale${id}(value: number, factor = ${id}) { return value * factor; }
export class Task${id} { ${id % 2 === 0 ? "private state = 0; " : ""}run(limit = ${id}) { return limit; } }
export class Retry${id} extends Task${id} { override run(limit = ${id}) { return super.run(limit); } }
export function use${id}(task: Task${id}, job: Job) {
  everything.push(new Task${id}(), new Retry${id}());
  return scale${id}(1) + scale${previous}(task.run()) + job.start() + Math.abs(scale${id}(2, 3));
}`;
}

/** The sources of a project with this many calls. Each file imports the one before it. */
function generatedProject(calls) {
  const files = {
    "shared.ts": `export const everything: unknown[] = [];
export interface Job { start(/** @default 3 */ retries?: number): number }`,
  };
  for (let index = 0; index < calls / CALLS_PER_FILE; index++) {
    const first = index * CLASSES_PER_FILE;
    const imported = index === 0 ? 0 : first - 1;
    files[`file${index}.ts`] = [
      'import { everything, type Job } from "./shared";',
      index === 0 ? "" : `import { scale${imported} } from "./file${index - 1}";`,
      ...Array.from({ length: CLASSES_PER_FILE }, (_, offset) => unit(first + offset, imported)),
    ].join("\n");
  }
  return files;
}

module.exports = { generatedProject };
