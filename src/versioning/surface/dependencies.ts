import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { closure, compareText, groupBy, memoize, packageAround } from "../../base";
import type { Binder } from "../../binding";
import type { Compiler, Entity } from "../../compiler";
import { readTags } from "../../defaults";
import { EVERY_FILE, entityOfModule } from "./roots";

/**
 * A package's own files, with those of each dependency that it re-exports from or that publishes defaults.
 * Any other dependency only lends it types, and its changes are not this package's.
 */
export function offeredFiles({ compiler, facts }: Binder, own: ReadonlySet<ts.SourceFile>): Set<ts.SourceFile> {
  const packageOf = memoize((folder: string) => packageAround(folder)?.folder ?? folder);
  const installOf = (file: ts.SourceFile): string => packageOf(path.dirname(path.resolve(file.fileName)));
  const others = compiler.files(EVERY_FILE).filter((file) => !own.has(file));
  if (others.length === 0) return new Set(own);
  const installs = groupBy(others, installOf);
  const withPackages = (files: readonly ts.SourceFile[]): ts.SourceFile[] =>
    [...new Set(files)]
      .filter((file) => !own.has(file))
      .flatMap((file) => {
        const siblings = installs.get(installOf(file)) ?? [];
        installs.delete(installOf(file));
        return siblings;
      });
  const tagged = facts.inventories.filter(({ signatures }) => signatures.some(hasTags)).map(({ file }) => file);
  return closure([...own, ...withPackages(tagged)], (file) =>
    withPackages(
      exportedBy(compiler, file)
        .flatMap((entity) => compiler.declarationsOf(entity))
        .map((node) => node.getSourceFile()),
    ),
  );
}

export function hasTags({ parameters }: ts.SignatureDeclaration): boolean {
  return parameters.some((parameter) => readTags(parameter).length > 0);
}

/** The modules that these files re-export from, and whose declarations are not installed. With `withImports`, any that they name. */
export function missingModules(compiler: Compiler, files: Iterable<ts.SourceFile>, withImports = false): string[] {
  const { syntax } = compiler;
  const missingAmong = (specifiers: readonly (ts.Node | undefined)[]): string[] =>
    specifiers.flatMap((node) =>
      node && syntax.isStringLiteral(node) && !isBuiltin(node.text) && !compiler.entityAt(node) ? node.text : [],
    );
  const missing = [...files].flatMap((file) => {
    const exported = file.statements.filter(syntax.isExportDeclaration).map((node) => node.moduleSpecifier);
    const imported = missingAmong(
      file.statements.map((node) => {
        if (syntax.isImportDeclaration(node)) return node.importClause && node.moduleSpecifier;
        const reference = syntax.isImportEqualsDeclaration(node) ? node.moduleReference : undefined;
        return reference && syntax.isExternalModuleReference(reference) ? reference.expression : undefined;
      }),
    );
    const isUnknown = (entity: Entity): boolean => compiler.declarationsOf(entity).length === 0;
    const handsOn = withImports || (imported.length > 0 && exportedBy(compiler, file).some(isUnknown));
    return [...missingAmong(exported), ...(handsOn ? imported : [])];
  });
  return [...new Set(missing)].sort(compareText);
}

function exportedBy(compiler: Compiler, file: ts.SourceFile): Entity[] {
  const module = compiler.isModule(file) ? compiler.entityAt(file) : undefined;
  if (!module) return [];
  return [entityOfModule(compiler, file) ?? module, ...compiler.exportsOf(module).map(({ entity }) => entity)];
}
