import type ts from "typescript";
import { type Diagnostic, setupDiagnostic } from "../../diagnostics";
import { findEntries } from "../../project/options/entries";
import { errorsAmong, printWarnings } from "../../project/session/reporting";
import { Session } from "../../project/session/session";
import { wholeProjectOf } from "../../project/session/whole-project";
import type * as Classic from "../classic-types";
import { hasFullEntry } from "./full-entry";
import { updateManifest } from "./manifest-hook";

export interface PlainEntryExtras {
  ts: Classic.Api;
  addDiagnostic(diagnostic: Classic.Diagnostic): unknown;
}

const reported = new WeakSet<Classic.Program>();

/** An entry without `transformProgram`. ts-patch calls it at each emit, and takes one kind of transformer from the result. */
export function createPlainTransformers(
  program: Classic.Program,
  entry: object,
  extras: PlainEntryExtras,
): Classic.CustomTransformers {
  if (hasFullEntry(program)) return { before: [], after: [], afterDeclarations: [] };
  const entries = findEntries(program.getCompilerOptions().plugins);
  // A second entry for the declarations must publish what the first one binds.
  const session = wholeProjectOf(Session.open(extras.ts, program, { ...entries[0], ...entry }));
  if (!reported.has(program)) {
    reported.add(program);
    for (const error of errorsAmong(session, [...session.optionDiagnostics(), ...session.diagnostics()]))
      extras.addDiagnostic(error);
    printWarnings(
      session,
      incompleteSetup(
        session,
        entries.some(({ afterDeclarations }) => afterDeclarations),
      ),
    );
  }
  const transformers = session.transformers();
  // Only a transformer that is given a file knows that JavaScript is being written.
  const record: ts.TransformerFactory<ts.SourceFile> = () => (file) => {
    for (const error of updateManifest(session)) extras.addDiagnostic(error);
    return file;
  };
  const before = [...transformers.before, record];
  // With `after`, the calls are no longer as written, and only those that still match are bound.
  return { ...transformers, before, after: before };
}

function incompleteSetup(session: Session, annotatesDeclarations: boolean): Diagnostic[] {
  const { incremental, composite, watch, declaration, noEmitOnError } = session.program.getCompilerOptions();
  const gaps = [
    (incremental ?? composite ?? watch) && "a rebuild can keep a stale default",
    (declaration ?? composite) && !annotatesDeclarations && "declarations do not carry their defaults",
    noEmitOnError && "the plugin's errors do not stop the output",
  ].filter((gap) => typeof gap === "string");
  if (gaps.length === 0) return [];
  const message = `Without "transformProgram", ${gaps.join(", and ")}. Add "transformProgram": true to the plugin's entry.`;
  return [setupDiagnostic("incomplete-setup", message, session.configName)];
}
