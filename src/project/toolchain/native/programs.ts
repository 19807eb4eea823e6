import type { NativeModules, Sync } from "../../../compiler/native-modules";
import { misreadTexts } from "./decoding";

export interface ProgramRequest {
  rootFiles: readonly string[];
  options: Sync.CompilerOptions;
  references: Sync.ParsedCommandLine["projectReferences"];
  /** Texts that stand in for the disk's. */
  texts: ReadonlyMap<string, string>;
}

/** A program, which lives in the compiler's process until its snapshot is disposed of. */
export interface HeldProgram {
  snapshot: Sync.Snapshot;
  program: Sync.Program;
  texts: ReadonlyMap<string, string>;
}

/** Files that an earlier program still holds with the same text are not parsed again. */
export function holdProgram({ api, fs }: NativeModules, request: ProgramRequest): HeldProgram {
  const { rootFiles, options, references, texts } = request;
  const snapshot = api.createSnapshot({
    fileSystem: texts.size > 0 ? fs.createFileSystemLayer([...texts]) : undefined,
    createPrograms: [{ rootFiles, compilerOptions: options, options: { projectReferences: references } }],
  });
  return { snapshot, program: snapshot.operation.createdPrograms[0], texts };
}

/** The same, for a program whose trees will be read. */
export function holdReadableProgram(native: NativeModules, request: ProgramRequest): HeldProgram {
  const first = holdProgram(native, request);
  const misread = misreadTexts(ownFileNames(first.program).filter((name) => !request.texts.has(name)));
  if (misread.size === 0) return first;
  const second = holdProgram(native, { ...request, texts: new Map([...request.texts, ...misread]) });
  first.snapshot.dispose();
  return second;
}

/** A program's files, without the compiler's own `lib`. */
export function ownFileNames(program: Sync.Program): string[] {
  const isBuiltin = (name: string): boolean =>
    /\/lib\.[^/]*d\.ts$/.test(name) && program.getSourceFileMetadata(name)?.isDefaultLibrary === true;
  return program.getSourceFileNames().filter((name) => !isBuiltin(name));
}
