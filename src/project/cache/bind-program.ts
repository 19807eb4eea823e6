import path from "node:path";
import { serialize } from "node:v8";
import type ts from "typescript";
import { realPathOrSame } from "../../base";
import type { Binder } from "../../binding";
import { spanOf } from "../../compiler";
import type { FileEdits } from "../../emit/call-transformer";
import { rewriteText } from "../../emit/text-rewriter";
import { INSTALLED } from "../file-kinds";
import { isError, placeIn } from "../messages";
import type { Snapshot } from "../snapshot";
import { type BoundFile, type Form, type ProgramBindings, hashText } from "./bound-file";

/** Binds every source of a program. `isForeign` tells the files of referenced projects, which have rules of their own. */
export function bindProgram(snapshot: Snapshot, form: Form, isForeign: (fileName: string) => boolean): ProgramBindings {
  const { binder } = snapshot;
  const isOwn = ({ fileName }: ts.SourceFile): boolean => !isForeign(path.resolve(fileName));
  const bind = (file: ts.SourceFile): BoundFile => {
    const { calls, macroImports } = binder.bindFile(file);
    const edits: FileEdits = {
      calls: calls.flatMap(({ site, added, expansion }) =>
        (expansion ?? added.length > 0) ? { site, added, expansion } : [],
      ),
      macroImports,
    };
    const rewritten = form === "text" ? rewriteText(binder, file, undefined, { style: "handed-on" }) : undefined;
    return {
      textHash: hashText(file.text),
      textLength: file.text.length,
      edits: form === "tree" && edits.calls.length + macroImports.length > 0 ? serialize(edits) : undefined,
      text: rewritten && {
        code: rewritten.toString(),
        mappings: rewritten.generateMap({ hires: "boundary" }).mappings,
      },
      // A file that holds only types is never loaded, so an error there has to fail the callers.
      errors: snapshot.sourcesOf(file).filter(isOwn).flatMap(snapshot.errorsOf),
    };
  };
  const sources = binder.facts.inventories.map(({ file }) => file).filter((file) => !file.isDeclarationFile);
  const nameOf = ({ fileName }: ts.SourceFile): string => realPathOrSame(path.resolve(fileName));
  const own = binder.projectFiles().filter(isOwn);
  return {
    files: new Map(sources.map((file) => [nameOf(file), bind(file)])),
    scripts: new Set(sources.filter((file) => !binder.compiler.isModule(file)).map(nameOf)),
    warnings: own.flatMap(snapshot.messagesOf).filter((message) => !isError(message)),
    inputs: snapshot.inputFiles().filter((name) => !INSTALLED.test(name)),
    unresolved: own.flatMap((file) => unresolvedImports(binder, file)),
  };
}

function unresolvedImports(binder: Binder, file: ts.SourceFile): ProgramBindings["unresolved"] {
  const { syntax } = binder.compiler;
  if (binder.isExcluded(file.fileName)) return [];
  return file.statements.flatMap((statement) => {
    const bringsNames = syntax.isImportDeclaration(statement) ? statement.importClause : true;
    const isModuleStatement = syntax.isImportDeclaration(statement) || syntax.isExportDeclaration(statement);
    const specifier = isModuleStatement && bringsNames ? statement.moduleSpecifier : undefined;
    if (!specifier || !syntax.isStringLiteral(specifier) || binder.facts.modules.fileOf(specifier)) return [];
    return { specifier: specifier.text, place: placeIn(file, spanOf(specifier)) };
  });
}
