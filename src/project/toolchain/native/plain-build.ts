import type { Sync } from "../../../compiler/native-modules";

export interface Checked {
  diagnostics: readonly Sync.Diagnostic[];
  reachedSemantics: boolean;
}

export type Output = ReturnType<Sync.Program["emitToString"]>;

/** What tsc itself would do with a program. Each step is asked for at most once, and in this order. */
export interface PlainBuild {
  check(): Checked;
  emit(): Output;
}

export function plainBuild(program: Sync.Program): PlainBuild {
  return {
    check: (): Checked => {
      let diagnostics = program.getSyntacticDiagnostics();
      if (diagnostics.length === 0)
        diagnostics = [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
      if (diagnostics.length > 0) return { diagnostics, reachedSemantics: false };
      return { diagnostics: program.getSemanticDiagnostics(), reachedSemantics: true };
    },
    emit: (): Output => program.emitToString(),
  };
}
