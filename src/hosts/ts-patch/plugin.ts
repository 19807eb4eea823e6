import { PACKAGE_NAME } from "../../base";
import type * as Classic from "../classic-types";
import { attachToProgram } from "./full-entry";
import { reportIfUnbound, seesOneFile } from "./one-file";
import { type PlainEntryExtras, createPlainTransformers } from "./plain-entry";

/** What ts-patch calls for an entry with `"transformProgram": true`. */
export function plugin(
  program: Classic.Program,
  host: Classic.CompilerHost | undefined,
  entry: object,
  extras: { ts: Classic.Api },
): Classic.Program;
/** What ts-patch calls for a plain entry. */
export function plugin(program: Classic.Program, entry: object, extras: PlainEntryExtras): Classic.CustomTransformers;
export function plugin(program: Classic.Program, ...rest: unknown[]): Classic.Program | Classic.CustomTransformers {
  const [entry, extras] = rest.slice(-2) as [object, PlainEntryExtras | undefined];
  if (!extras?.ts) {
    throw new Error(
      `${PACKAGE_NAME} was not called as ts-patch calls it. Remove "type" from its tsconfig entry, or in other tools use createTransformers(program).`,
    );
  }
  if (seesOneFile(program)) {
    reportIfUnbound(program);
    return rest.length === 3 ? program : { before: [], after: [], afterDeclarations: [] };
  }
  return rest.length === 3
    ? attachToProgram(extras.ts, program, entry)
    : createPlainTransformers(program, entry, extras);
}
