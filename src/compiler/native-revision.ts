import type { TypeFault } from "./compiler";
import type { NativeModules, Sync } from "./native-modules";

/** Lends a program that is like another, but for `texts`. The files that they share are not parsed again. */
export function withRevisedProgram(
  { api, fs }: NativeModules,
  written: Sync.Program,
  texts: ReadonlyMap<string, string>,
  use: (program: Sync.Program) => void,
): void {
  const snapshot = api.createSnapshot({
    fileSystem: fs.createFileSystemLayer([...texts]),
    createPrograms: [
      {
        rootFiles: written.getRootFileNames(),
        compilerOptions: { ...written.getCompilerOptions(), noCheck: false },
        options: { projectReferences: written.getProjectReferences() },
      },
    ],
  });
  try {
    use(snapshot.operation.createdPrograms[0]);
  } finally {
    snapshot.dispose();
  }
}

export function errorsIn({ sync }: NativeModules, program: Sync.Program, fileName: string): TypeFault[] {
  return program
    .getSemanticDiagnostics(fileName)
    .filter(({ category }) => category === (sync.DiagnosticCategory.Error as number))
    .map(({ pos, end, code, text }) => ({ start: pos, end, code, message: text }));
}
