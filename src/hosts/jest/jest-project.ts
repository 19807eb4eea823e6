import fs from "node:fs";
import path from "node:path";
import {
  type BoundFile,
  PACKAGE_NAME,
  StoredWorkspace,
  type TypeScript,
  configsAbove,
  digestOf,
  formatMessage,
  hashText,
  relativePath,
  setupMessage,
} from "../../project/cache";
import { warnOnce } from "../../project/cache/warnings";
import { failure } from "./failure";
import { type JestConfig, findSources, findTestFiles } from "./jest-settings";
import { untypedImports } from "./untyped-imports";

const TYPESCRIPT = /(?<!\.d)\.([cm]?ts|tsx)$/;
const JAVASCRIPT = /\.([cm]?js|jsx)$/;

/** What is known of the transformer that compiles the bound files. */
export interface JestCompiler {
  /** A path, or compiler options. */
  tsconfig: string | object | undefined;
  /** Present if that is ts-jest, which takes the bindings into its syntax tree. */
  typescript?: TypeScript;
}

/** One configuration of Jest, and what it has been given. */
export class JestProject {
  private readonly workspace: StoredWorkspace;
  /** What Jest has been given, and may be holding in memory. */
  private readonly served = new Map<string, BoundFile>();
  /** A text that is not on disk cannot be checked against it, so its bindings last for one run. */
  private hasServedOtherText = false;

  constructor(
    private readonly config: JestConfig,
    private readonly compiler: JestCompiler,
  ) {
    const { rootDir: root, cache, cacheDirectory } = config;
    const { tsconfig, typescript } = compiler;
    const named = typeof tsconfig === "string" ? tsconfig : undefined;
    // Jest's compilers run without a tsconfig too.
    const isBare = named === undefined && configsAbove(root).length === 0;
    const overlay = typeof tsconfig === "object" ? tsconfig : isBare ? {} : undefined;
    this.workspace = new StoredWorkspace({
      // ts-jest compiles every file with its one tsconfig, so another takes a file over only by asking for the plugin.
      search: { root, tsconfig: named, overlay, others: typescript ? "with-entry" : "all" },
      typescript,
      form: typescript ? "tree" : "text",
      cacheFolder: cache ? path.join(cacheDirectory, PACKAGE_NAME) : undefined,
      // Coverage may need a source that no test imports.
      furtherFiles: (file) => ({
        tests: () => findTestFiles(config, this.workspace.allowsJs(file)),
        sources: () => findSources(config, this.workspace.allowsJs(file)),
      }),
      onProgram: ({ warnings, unresolved }) => {
        for (const warning of [...warnings, ...untypedImports(unresolved, config)])
          warnOnce(formatMessage(warning, root));
      },
    });
  }

  /** The bindings of a file whose text Jest has read. Nothing for one that is not code, or is a dependency's JavaScript. */
  serve(fileName: string, text: string): BoundFile | undefined {
    const isJavaScript = JAVASCRIPT.test(fileName) && !fileName.split(path.sep).includes("node_modules");
    if (!isJavaScript && !TYPESCRIPT.test(fileName)) return undefined;
    const bound = isJavaScript && !this.workspace.allowsJs(fileName) ? undefined : this.bindText(fileName, text);
    if (bound) this.served.set(fileName, bound);
    // Babel and swc are given JavaScript as a matter of course.
    else if (!isJavaScript || this.compiler.typescript) this.reportUntyped(fileName, isJavaScript);

    return bound;
  }

  /** The same, for a file that is about to be compiled. An error in it, or in what it calls, fails it. */
  serveValid(fileName: string, text: string): BoundFile | undefined {
    const bound = this.serve(fileName, text);
    if (bound?.errors.length)
      throw failure(bound.errors.map((error) => formatMessage(error, this.config.rootDir)).join("\n"));
    return bound;
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.workspace.refresh();
  }

  /** Whether a file that Jest was given has the same text and other bindings now. */
  hasServedStale(): boolean {
    if (this.hasServedOtherText) return true;
    try {
      return [...this.served].some(([fileName, then]) => {
        const now = fs.existsSync(fileName) ? this.workspace.bindStored(fileName) : undefined;
        return now?.textHash === then.textHash && digestOf(now) !== digestOf(then);
      });
    } catch {
      // A broken tsconfig. Jest asks for each file again, and is told then.
      return true;
    }
  }

  forgetServed(): void {
    this.served.clear();
    this.hasServedOtherText = false;
  }

  private bindText(fileName: string, text: string): BoundFile | undefined {
    const served = this.served.get(fileName);
    if (this.hasServedOtherText && served?.textHash === hashText(text)) return served;
    const onDisk = this.workspace.bindRead(fileName, text);
    if (onDisk) return onDisk;
    this.hasServedOtherText = true;
    return this.workspace.bindText(fileName, text);
  }

  private reportUntyped(fileName: string, isJavaScript: boolean): void {
    const name = relativePath(this.config.rootDir, fileName);
    const remedy = isJavaScript
      ? `Set "allowJs" in the tsconfig, or give JavaScript to another transform.`
      : `Add it to the tsconfig's "include".`;
    const message = `There is no type information for ${name}, so its calls are left alone. ${remedy}`;
    warnOnce(formatMessage(setupMessage("incomplete-setup", message, undefined)));
  }
}
