import path from "node:path";
import type ts from "typescript";
import { PACKAGE_NAME } from "../base";
import type { PluginOptions } from "../binding/options";
import type { Diagnostic } from "../diagnostics";
import { findEntries } from "../project/options/entries";
import { format, toTypeScript } from "../project/session/reporting";
import { Session } from "../project/session/session";
import { loadTypeScript } from "../project/toolchain/installed-typescript";
import type * as Classic from "./classic-types";

export interface TransformerHost {
  /** The TypeScript that made the program. By default, the one that the project has installed. */
  typescript?: Classic.Api;
  /** Takes each diagnostic of a file as it is emitted. By default, a warning is printed and an error is thrown. */
  onDiagnostic?(diagnostic: Classic.Diagnostic): void;
}

/**
 * The transformers for `program.emit` and for `getCustomTransformers`. Without `options`, those of the
 * plugin's tsconfig entry apply. A watching host passes a function that gives its current program.
 */
export function createTransformers(
  program: Classic.Program | (() => Classic.Program),
  options?: PluginOptions,
  host: TransformerHost = {},
): Required<Pick<Classic.CustomTransformers, "before" | "afterDeclarations">> {
  const open = (): Session => {
    const current = typeof program === "function" ? program() : program;
    const { plugins, configFilePath } = current.getCompilerOptions();
    const folder = typeof configFilePath === "string" ? path.dirname(path.resolve(configFilePath)) : undefined;
    return Session.open(host.typescript ?? loadTypeScript(folder), current, options ?? findEntries(plugins)[0]);
  };
  const report = (session: Session, diagnostics: readonly Diagnostic[]): void => {
    if (diagnostics.length === 0) return;
    if (host.onDiagnostic) for (const one of diagnostics) host.onDiagnostic(toTypeScript(session, one));
    else if (diagnostics.some(({ severity }) => severity === "error"))
      throw new Error(format(session, diagnostics).trimEnd());
    else process.stderr.write(format(session, diagnostics));
  };
  const first = open();
  report(first, first.optionDiagnostics());

  const before: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
    const session = open();
    const source = session.typescript.getOriginalNode(file, session.typescript.isSourceFile);
    if (session.program.getSourceFile(source.fileName) !== source) {
      throw new Error(
        `${PACKAGE_NAME} has no type information for ${source.fileName}, which is not a file of the program that it was given. Turn off transpile-only mode, and under a watcher pass createTransformers a function that gives the current program.`,
      );
    }
    report(session, session.diagnosticsOf(source));
    return session.callTransformer(context)(file);
  };
  return { before: [before], afterDeclarations: [(context) => open().declarationTransformer(context)] };
}
