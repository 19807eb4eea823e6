import type ts from "typescript";
import type { Revision } from "./compiler";
import { fetchTree } from "./native-faults";
import type { NativeModules, Sync } from "./native-modules";

/** Checks one file of a program that is like another, but for `texts`. The files that they share are not parsed again. */
export function withRevision<Result>(
  { api, fs, sync }: NativeModules,
  written: Sync.Program,
  texts: ReadonlyMap<string, string>,
  fileName: string,
  read: (program: Sync.Program, found: Omit<Revision, "compiler">) => Result,
): Result {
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
    const [program] = snapshot.operation.createdPrograms;
    const errors = program
      .getSemanticDiagnostics(fileName)
      .filter(({ category }) => category === (sync.DiagnosticCategory.Error as number))
      .map(({ pos, end, code, text }) => ({ start: pos, end, code, message: text }));
    return read(program, { file: fetchTree(program, fileName) as unknown as ts.SourceFile, errors });
  } finally {
    snapshot.dispose();
  }
}
