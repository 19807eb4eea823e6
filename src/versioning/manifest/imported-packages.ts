import path from "node:path";
import type ts from "typescript";
import {
  closure,
  compareText,
  dependenciesOf,
  lazy,
  memoize,
  packageNameIn,
  readPackage,
  resolvePackage,
} from "../../base";
import { type Compiler, walk } from "../../compiler";
import type { LibraryOf, Use } from "./uses";

interface Import {
  /** The package whose declarations TypeScript read. */
  library: string;
  /** The one that the name leads to. TypeScript reads only one of two installs that have the same name and version. */
  install: string;
}

/** Which of the packages that a project imports by name may have led a call to its library. */
export class ImportedPackages {
  constructor(
    private readonly compiler: Compiler,
    private readonly sources: readonly ts.SourceFile[],
    private readonly libraryOf: LibraryOf,
  ) {}

  /** The installs that a use's library stands for. */
  installsFor({ caller, library }: Use): string[] {
    const among = (imports: Import[]): string[] =>
      imports.flatMap((one) => (one.library === library ? one.install : []));
    const own = among(this.in(caller));
    const installs = own.length > 0 ? own : among(this.all());
    return installs.length > 0 ? [...new Set(installs)] : [library];
  }

  /** The imported packages that depend on a use's library, unless the caller imports that itself. */
  forwardersFor({ caller, library }: Use): string[] {
    const has = (imports: Import[]): boolean => imports.some((one) => one.library === library);
    if (has(this.in(caller))) return [];
    const imports = [...this.in(caller), ...(has(this.all()) ? [] : this.all())];
    const name = this.packageAt(library).json.name;
    return [...new Set(imports.map((one) => one.library))].filter((folder) => this.namesBelow(folder).has(name));
  }

  private readonly packageAt = memoize(readPackage);

  private readonly dependencies = memoize((folder: string) =>
    dependenciesOf(this.packageAt(folder), false).flatMap((name) => resolvePackage(name, folder) ?? []),
  );

  private readonly namesBelow = memoize(
    (folder: string) => new Set([...closure([folder], this.dependencies)].map((one) => this.packageAt(one).json.name)),
  );

  private readonly all = lazy((): Import[] => {
    const byInstall = new Map(this.sources.flatMap(this.in).map((one) => [one.install, one]));
    return [...byInstall.values()].sort((a, b) => compareText(a.install, b.install));
  });

  private readonly in = memoize((file: ts.SourceFile): Import[] =>
    this.specifiersIn(file).flatMap((specifier) => {
      const module = this.compiler.entityAt(specifier);
      const [declaration] = module ? this.compiler.declarationsOf(module) : [];
      const library = declaration && this.libraryOf(declaration.getSourceFile().fileName);
      if (!library) return [];
      const named = this.resolvedFrom(path.dirname(path.resolve(file.fileName)))(packageNameIn(specifier.text));
      return { library, install: named && this.idOf(named) === this.idOf(library) ? named : library };
    }),
  );

  private readonly resolvedFrom = memoize((folder: string) => memoize((name: string) => resolvePackage(name, folder)));

  private idOf(folder: string): string {
    const { name, version } = this.packageAt(folder).json;
    return name && version ? JSON.stringify([name, version]) : folder;
  }

  private specifiersIn(file: ts.SourceFile): ts.StringLiteral[] {
    const { syntax } = this.compiler;
    const nodes = file.statements.map((node): ts.Node | undefined => {
      if (syntax.isImportDeclaration(node) || syntax.isExportDeclaration(node)) return node.moduleSpecifier;
      const reference = syntax.isImportEqualsDeclaration(node) ? node.moduleReference : undefined;
      return reference && syntax.isExternalModuleReference(reference) ? reference.expression : undefined;
    });
    if (/\bimport\s*\(/.test(file.text)) {
      walk(file, (node) => {
        if (syntax.isCallExpression(node) && node.expression.kind === syntax.SyntaxKind.ImportKeyword)
          nodes.push(node.arguments[0]);
      });
    }
    return nodes.flatMap((node) => (node && syntax.isStringLiteral(node) && !node.text.startsWith(".") ? node : []));
  }
}
