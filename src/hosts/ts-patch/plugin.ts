import type ts from "typescript";
import type { TypeScript } from "../../compiler/classic";
import { PACKAGE_NAME } from "../../options";
import { attachToProgram } from "./full-entry";
import { type PlainEntryExtras, createPlainTransformers } from "./plain-entry";

/** What ts-patch calls for an entry with `"transformProgram": true`. */
export function plugin(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
  extras: { ts: TypeScript },
): ts.Program;
/** What ts-patch calls for a plain entry. */
export function plugin(program: ts.Program, entry: object, extras: PlainEntryExtras): ts.CustomTransformers;
export function plugin(program: ts.Program, ...rest: unknown[]): ts.Program | ts.CustomTransformers {
  const [entry, extras] = rest.slice(-2) as [object, PlainEntryExtras | undefined];
  if (!extras?.ts) {
    throw new Error(
      `${PACKAGE_NAME} was not called as ts-patch calls it. Remove "type" from its tsconfig entry, or in other tools use createTransformers(program).`,
    );
  }
  return rest.length === 3
    ? attachToProgram(extras.ts, program, entry)
    : createPlainTransformers(program, entry, extras);
}
