import path from "node:path";
import type ts from "typescript";
import {
  type Mock,
  addTo,
  ancestorsOf,
  closure,
  isConditional,
  isFile,
  isInstalled,
  lazy,
  memoize,
  mocksIn,
  mocksUnder,
  moduleStem,
  realPathOrSame,
} from "../base";
import { type Compiler, keyText, nameOf, walk } from "../compiler";
import { type Inventory, inventoryOf } from "./inventory";
import type { ModuleGraph } from "./module-graph";

/** Why a constant may have another value when the program runs. */
export type Substitution = "mocked" | "conditional";

/** One import or re-export. */
interface Link {
  from: ts.SourceFile;
  specifier: string;
  to: ts.SourceFile;
}

/** Finds the constants that a test's mock, or a condition in a package.json, may exchange for others. */
export class Substitutions {
  /** What was found under each folder that was searched. The program does not show when that changes. */
  readonly searched = new Map<string, readonly Mock[]>();

  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly modules: ModuleGraph,
  ) {}

  /** `constants` are the nodes that define what the expression reads. */
  of(expression: ts.Expression, constants: readonly ts.Node[]): Substitution | undefined {
    if (constants.length === 0) return undefined;
    const file = expression.getSourceFile();
    const homes = [...new Set(constants.map((node) => node.getSourceFile()))].filter((home) => home !== file);
    // Any chain of imports counts, since each module on it may hand the constant on under another name.
    const isOnTheWay = ({ from, to }: Link): boolean =>
      to !== file && this.modules.dependents(from).has(file) && homes.some((home) => this.leadsTo(to, home));
    if (homes.length > 0 && this.conditionalLinks().some(isOnTheWay)) return "conditional";
    const root = this.rootOf(file);
    const mocks = this.mocks(root);
    if (mocks.size === 0) return undefined;
    if (this.namesIn(expression, constants).some((name) => mocks.has(`property:${name}`))) return "mocked";
    return homes.length > 0 && this.mockedLinks(root).some(isOnTheWay) ? "mocked" : undefined;
  }

  /** The names under which the constants are read, and those of all that holds them. */
  private namesIn(expression: ts.Expression, constants: readonly ts.Node[]): string[] {
    const { syntax } = this.compiler;
    const names: (string | undefined)[] = [];
    walk(expression, (node) => void names.push(keyText(syntax, node)));
    for (const constant of constants) {
      for (let node = constant; !syntax.isSourceFile(node) && !syntax.isBlock(node); node = node.parent)
        names.push(keyText(syntax, nameOf(node)));
    }
    const read = names.filter((name) => name !== undefined);
    return [...closure(read, (name) => this.aliased().get(name) ?? [])];
  }

  private readonly aliased = lazy(() => {
    const sources = new Map<string, string[]>();
    for (const [from, to] of this.inventories.flatMap(({ aliases }) => aliases)) addTo(sources, to, from);
    return sources;
  });

  private leadsTo(module: ts.SourceFile, home: ts.SourceFile): boolean {
    // The graph holds few of the libraries' files.
    return this.compiler.originOf(home) === "project"
      ? this.modules.dependents(home).has(module)
      : this.dependencies(module).has(home);
  }

  private readonly dependencies = memoize((file: ts.SourceFile) =>
    closure([file], (one) => this.linksOf(one).map(({ to }) => to)),
  );

  private readonly linksOf = memoize((from: ts.SourceFile): Link[] => {
    const { specifiers } = inventoryOf(this.compiler.syntax, from);
    this.compiler.expectEntities(specifiers);
    return specifiers.flatMap((node) => {
      const to = this.modules.fileOf(node);
      return to ? { from, specifier: (node as ts.StringLiteral).text, to } : [];
    });
  });

  private readonly links = lazy((): Link[] => {
    this.compiler.expectEntities(this.inventories.flatMap(({ specifiers }) => specifiers));
    return this.inventories.flatMap(({ file }) => this.linksOf(file));
  });

  private readonly conditionalLinks = lazy((): Link[] => {
    const inFolder = memoize((folder: string) => memoize((specifier: string) => isConditional(specifier, folder)));
    const scopeOf = memoize((folder: string) => packageFolder(folder) ?? folder);
    return this.links().filter(({ from, specifier }) => inFolder(scopeOf(path.dirname(this.pathOf(from))))(specifier));
  });

  private readonly mockedLinks = memoize((root: string | undefined): Link[] => {
    const mocks = this.mocks(root);
    // An alias such as `@/config` is the test runner's own, so only its last name is compared.
    const names = new Set([...mocks].filter((mock) => mock.startsWith("specifier:")).map(lastSegment));
    return this.links().filter(({ specifier, to }) => {
      const stem = moduleStem(this.pathOf(to));
      const isNamed = mocks.has(`specifier:${moduleStem(specifier)}`) || names.has(lastSegment(stem));
      return isNamed || mocks.has(`path:${stem}`) || mocks.has("any-module");
    });
  });

  /** Tests are seldom in the program that is built, and each tool must come to the same result, so the disk decides. */
  private readonly mocks = memoize((root: string | undefined): ReadonlySet<Mock> => {
    const onDisk = root === undefined ? [] : mocksUnder(root);
    if (root !== undefined) this.searched.set(root, onDisk);
    const listed = this.inventories.flatMap(({ file }) =>
      file.isDeclarationFile ? [] : mocksIn(this.pathOf(file), file.text, root ?? this.compiler.projectFolder),
    );
    return new Set([...onDisk, ...listed]);
  });

  /** The project's package, or for a file outside it that file's own. Nothing for a file that is only in memory. */
  private readonly rootOf = memoize((file: ts.SourceFile): string | undefined => {
    const name = this.pathOf(file);
    if (!isFile(name)) return undefined;
    const project = realPathOrSame(path.resolve(this.compiler.projectFolder));
    const own = packageFolder(project) ?? project;
    return name.startsWith(own + path.sep) || isInstalled(name) ? own : (packageFolder(path.dirname(name)) ?? own);
  });

  private readonly pathOf = memoize(({ fileName }: ts.SourceFile): string =>
    realPathOrSame(path.resolve(this.compiler.projectFolder, fileName)),
  );
}

function packageFolder(folder: string): string | undefined {
  return ancestorsOf(folder).find((one) => isFile(path.join(one, "package.json")));
}

function lastSegment(name: string): string {
  return name.replace(/^.*[/:]/, "").replace(/^[#@~$]/, "");
}
