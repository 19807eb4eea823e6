import type ts from "typescript";
import type { TypeScript } from "../../compiler/classic";
import type { BuilderBackedProgram } from "../../compiler/internals";
import { diagnoseErrors } from "../../diagnostics";
import { errorsAmong, printWarnings } from "../../project/session/reporting";
import { Session } from "../../project/session/session";
import { wholeProjectOf } from "../../project/session/whole-project";
import { stampFingerprints } from "./fingerprints";
import { updateManifest, updateManifestBeforeEmit } from "./manifest-hook";
import { upstreamOf } from "./upstream";

const attached = new WeakSet<ts.Program>();

/** The `transformProgram` entry. It keeps the program, and wraps the methods through which tsc checks and emits it. */
export function attachToProgram(typescript: TypeScript, program: ts.Program, entry: unknown): ts.Program {
  if (attached.has(program)) return program;
  attached.add(program);
  const session = Session.open(typescript, program, entry);
  wrapEmit(session);
  wrapDiagnostics(session);
  if (session.driver === "builder") {
    stampFingerprints(session);
    wrapBuilderDiagnostics(session);
  }
  return program;
}

export function hasFullEntry(program: ts.Program): boolean {
  return attached.has(program);
}

function wrapEmit(session: Session): void {
  const { program } = session;
  const emit = program.emit.bind(program) as (...args: unknown[]) => ts.EmitResult;
  program.emit = (file, write, token, declarationsOnly, others, ...rest: unknown[]): ts.EmitResult => {
    const whole = wholeProjectOf(session);
    const { before, afterDeclarations } = whole.transformers();
    // The builder makes declarations even where none are written, to compare shapes. Tags would only make those differ.
    const { declaration, composite } = program.getCompilerOptions();
    const annotating = session.driver !== "builder" || (declaration ?? composite) ? afterDeclarations : [];
    // Going first, ours see the source as it was written.
    const transformers: ts.CustomTransformers = {
      ...others,
      before: [...before, ...(others?.before ?? [])],
      afterDeclarations: [...annotating, ...(others?.afterDeclarations ?? [])],
    };
    const result = emit(file, upstreamOf(session).marking(write), token, declarationsOnly, transformers, ...rest);
    printWarnings(whole);
    // Another tool that takes single files, or the output itself, is not building the project's output folder.
    const isBuild = !declarationsOnly && (session.driver === "builder" || (!file && !write));
    if (!isBuild || (result.emitSkipped && program.getCompilerOptions().noEmitOnError)) return result;
    return { ...result, diagnostics: [...result.diagnostics, ...updateManifest(session)] };
  };
}

function wrapDiagnostics(session: Session): void {
  const { program } = session;
  const semantic = program.getSemanticDiagnostics.bind(program) as (...args: unknown[]) => readonly ts.Diagnostic[];
  program.getSemanticDiagnostics = (file, ...rest): readonly ts.Diagnostic[] => [
    ...semantic(file, ...rest),
    // A patched editor asks for one file at each keystroke, and warnings take the whole project to find.
    ...errorsAmong(session, file ? diagnoseErrors(session.binder(), file) : session.diagnostics()),
  ];
  const options = program.getOptionsDiagnostics.bind(program);
  program.getOptionsDiagnostics = (token): readonly ts.Diagnostic[] => [
    ...options(token),
    ...errorsAmong(session, session.optionDiagnostics()),
  ];
}

/** The builder neither calls `getSemanticDiagnostics`, nor `emit` when nothing is stale or under `noEmit`. */
function wrapBuilderDiagnostics(session: Session): void {
  const program = session.program as BuilderBackedProgram;
  const check = program.getBindAndCheckDiagnostics.bind(program);
  program.getBindAndCheckDiagnostics = (file, token): readonly ts.Diagnostic[] => [
    ...check(file, token),
    ...errorsAmong(session, session.diagnosticsOf(file)),
  ];
  const beforeEmit = (): ts.Diagnostic[] => {
    printWarnings(session);
    return updateManifestBeforeEmit(session);
  };
  // After a syntax error tsc asks for no other diagnostics, and still emits.
  const syntactic = program.getSyntacticDiagnostics.bind(program) as ts.Program["getSemanticDiagnostics"];
  program.getSyntacticDiagnostics = (file, token): readonly ts.DiagnosticWithLocation[] => {
    const found = syntactic(file, token);
    return (file || found.length === 0 ? found : [...found, ...beforeEmit()]) as readonly ts.DiagnosticWithLocation[];
  };
  const global = program.getGlobalDiagnostics.bind(program);
  program.getGlobalDiagnostics = (token): readonly ts.Diagnostic[] => {
    // A global error hides all semantic ones, so ours go here only under `noCheck`, where the builder asks for no others.
    return [
      ...global(token),
      ...beforeEmit(),
      ...(program.getCompilerOptions().noCheck ? errorsAmong(session, session.diagnostics()) : []),
    ];
  };
}
