import type ts from "typescript";
import { lazy, memoize } from "../base";
import { type Compiler, isJavaScript } from "../compiler";
import type { Inventory } from "./inventory";
import type { ModuleGraph } from "./module-graph";

/** The code whose type errors are not reported, where any value can be given any type without an assertion. */
export class UncheckedCode {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly modules: ModuleGraph,
  ) {}

  readonly includes = memoize((file: ts.SourceFile): boolean => {
    if (file.isDeclarationFile) return false;
    const header = file.text.slice(0, file.statements[0]?.getStart() ?? 0);
    const directive = [...header.matchAll(/\/\/\/?\s*@ts-(nocheck|check)\b/gi)].at(-1)?.[1]?.toLowerCase();
    return directive ? directive === "nocheck" : isJavaScript(file) && !this.compiler.checksJavaScript;
  });

  /** Whether what a file makes can get into its hands. */
  readonly mayHandle = memoize((file: ts.SourceFile): boolean =>
    this.files().some((unchecked) => this.modules.runTogether(unchecked, file)),
  );

  private readonly files = lazy(() => this.inventories.map(({ file }) => file).filter(this.includes));
}
