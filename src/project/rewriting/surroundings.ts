import path from "node:path";
import type ts from "typescript";
import { writtenName } from "../../binding/written-places";
import { type Message, withoutRepeats } from "../messages";
import type { Project } from "../project";

/** What a file's rewrite depends on, and what is wrong there. */
export interface Surroundings {
  /** The errors in the set-up, the file, and the files that its calls take values from. */
  errors: Message[];
  /** Those errors, and the file's warnings, for which every file must be bound. */
  messages: () => Message[];
  /** The files that it takes values from, and those that it imports. An edit elsewhere seldom changes it, but can. */
  reads: string[];
  imports: string[];
  /** Each file that its types and values can come from, and the settings that apply. */
  dependencies: () => string[];
  /** The files that can change it with no import, by adding another function that may run at one of its calls. */
  influences: () => string[];
}

/** For a file that is in no program. */
export function alone(errors: Message[]): Surroundings {
  return { errors, messages: () => errors, reads: [], imports: [], dependencies: () => [], influences: () => [] };
}

export function surroundingsOf(project: Project, file: ts.SourceFile): Surroundings {
  const snapshot = project.snapshot();
  const read = snapshot.sourcesOf(file);
  const errors = read.flatMap(snapshot.errorsOf);
  const settings = (): string[] =>
    [project, project.solution].flatMap((one) => one?.live.inputs.settingFiles.existing() ?? []);
  return {
    errors,
    messages: () => withoutRepeats([...errors, ...snapshot.messagesOf(file)]),
    reads: read.map(pathOf),
    imports: snapshot.importsOf(file).map(pathOf),
    dependencies: () => [...new Set([...[...read, ...snapshot.visibleFrom(file)].map(pathOf), ...settings()])],
    influences: () =>
      snapshot.binder.bindFile(file).calls.length > 0 ? snapshot.binder.projectFiles().map(pathOf) : [],
  };
}

/** For a text that takes a file's place. The file on disk still counts, since the text was made from it. */
export function combined(onDisk: Surroundings, given: Surroundings, notices: readonly Message[]): Surroundings {
  const both = (part: "reads" | "imports"): string[] => [...new Set([...onDisk[part], ...given[part]])];
  return {
    errors: given.errors,
    messages: () => [...given.messages(), ...notices],
    reads: both("reads"),
    imports: both("imports"),
    dependencies: () => [...new Set([...given.dependencies(), ...onDisk.reads])],
    influences: given.influences,
  };
}

function pathOf(file: ts.SourceFile): string {
  return path.resolve(writtenName(file));
}
