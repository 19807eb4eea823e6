import type { Sync } from "../../../compiler/native-modules";

export interface Checked {
  diagnostics: readonly Sync.Diagnostic[];
  reachedSemantics: boolean;
}

export interface Output {
  outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string | undefined }>;
  diagnostics: readonly Sync.Diagnostic[];
  emitSkipped: boolean;
}

/** What tsc itself would do with a program. Each step is asked for at most once, and in this order. */
export interface PlainBuild {
  check(): Checked;
  emit(): Output;
}

/** `files` are the only ones that can have semantic errors, if that is known. */
export function plainBuild(program: Sync.Program, files?: readonly string[]): PlainBuild {
  return {
    check: (): Checked => {
      let diagnostics = program.getSyntacticDiagnostics();
      if (diagnostics.length === 0)
        diagnostics = [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
      if (diagnostics.length > 0) return { diagnostics, reachedSemantics: false };
      return { diagnostics: program.getSemanticDiagnostics(files), reachedSemantics: true };
    },
    emit: (): Output => program.emitToString(),
  };
}
