import type ts from "typescript";
import type { Compiler } from "../compiler";
import { addTo, closure, lazy, memoize } from "../base";
import type { Inventory } from "./inventory";

/** Which files import which. */
export class ModuleGraph {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
  ) {}

  /** Whether a value made in one file can reach the other: some file imports both, or one is global. */
  runTogether(a: ts.SourceFile, b: ts.SourceFile): boolean {
    const { compiler } = this;
    if (a === b || [a, b].some((file) => !compiler.isModule(file) || compiler.originOf(file) !== "project"))
      return true;
    const dependentsOfB = this.dependents(b);
    for (const file of this.dependents(a)) if (dependentsOfB.has(file)) return true;
    return false;
  }

  fileOf(specifier: ts.Node): ts.SourceFile | undefined {
    const { compiler } = this;
    const module = compiler.syntax.isStringLiteral(specifier) ? compiler.entityAt(specifier) : undefined;
    return module && compiler.declarationsOf(module)[0]?.getSourceFile();
  }

  /** A file, and every file that imports it, directly or not. */
  readonly dependents = memoize((file: ts.SourceFile): ReadonlySet<ts.SourceFile> => {
    const { importers, loadAnything } = this.edges();
    return closure([file, ...loadAnything], (imported) => importers.get(imported) ?? []);
  });

  private readonly edges = lazy(() => {
    const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
    const loadAnything = new Set<ts.SourceFile>();
    this.compiler.expectEntities(this.inventories.flatMap(({ specifiers }) => specifiers));
    for (const { file, specifiers } of this.inventories) {
      for (const specifier of specifiers) {
        const imported = this.fileOf(specifier);
        if (imported) addTo(importers, imported, file);
        // import(name), and a side-effect import or a require() that the checker does not follow.
        else if (!this.compiler.syntax.isStringLiteral(specifier) || specifier.text.startsWith(".")) {
          loadAnything.add(file);
        }
      }
    }
    return { importers, loadAnything };
  });
}
