import fs from "node:fs";
import path from "node:path";
import type { ConfigSet } from "ts-jest";
import {
  type BoundFile,
  PACKAGE_NAME,
  StoredWorkspace,
  configsAbove,
  digestOf,
  formatMessage,
  hashText,
  relativePath,
  setupMessage,
} from "../../project/cache";
import { type JestConfig, allowsJs, findSources, findTestFiles } from "./jest-settings";
import { untypedImports } from "./untyped-imports";
import { warnOnce } from "./warnings";

const TYPESCRIPT = /(?<!\.d)\.([cm]?ts|tsx)$/;
const JAVASCRIPT = /\.([cm]?js|jsx)$/;

/** One configuration of Jest, and what it has been given. */
export class JestProject {
  private readonly workspace: StoredWorkspace;
  /** What Jest has been given, and may be holding in memory. */
  private readonly served = new Map<string, BoundFile>();
  /** A text that is not on disk cannot be checked against it, so its bindings last for one run. */
  private hasServedOtherText = false;

  /** `tsconfig` is ts-jest's option: a path, or compiler options. */
  constructor(
    readonly configSet: ConfigSet,
    private readonly config: JestConfig,
    tsconfig: unknown,
  ) {
    const { rootDir: root, cache, cacheDirectory } = config;
    const named = typeof tsconfig === "string" ? configSet.resolvePath(tsconfig) : undefined;
    // ts-jest runs without a tsconfig too.
    const isBare = named === undefined && configsAbove(root).length === 0;
    const overlay = typeof tsconfig === "object" && tsconfig ? tsconfig : isBare ? {} : undefined;
    this.workspace = new StoredWorkspace({
      // ts-jest compiles every file with its one tsconfig, so another takes a file over only by asking for the plugin.
      search: { root, tsconfig: named, overlay, others: "with-entry" },
      typescript: configSet.compilerModule,
      cacheFolder: cache ? path.join(cacheDirectory, PACKAGE_NAME) : undefined,
      // Coverage may need a source that no test imports.
      furtherFiles: { tests: () => findTestFiles(configSet, config), sources: () => findSources(configSet, config) },
      onProgram: ({ warnings, unresolved }) => {
        for (const warning of [...warnings, ...untypedImports(unresolved, config)])
          warnOnce(formatMessage(warning, root));
      },
    });
  }

  /** The bindings of a file whose text Jest has read. Nothing for one that is not code, or is a dependency's JavaScript. */
  serve(fileName: string, text: string): BoundFile | undefined {
    const isJavaScript = JAVASCRIPT.test(fileName) && !fileName.split(path.sep).includes("node_modules");
    if (!(isJavaScript || TYPESCRIPT.test(fileName)) || this.configSet.shouldStringifyContent(fileName))
      return undefined;
    const bound = isJavaScript && !allowsJs(this.configSet) ? undefined : this.bindText(fileName, text);
    if (bound) this.served.set(fileName, bound);
    else this.reportUntyped(fileName, isJavaScript);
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
    const textHash = hashText(text);
    const stored = this.workspace.bindStored(fileName);
    if (stored?.textHash === textHash) return stored;
    const served = this.served.get(fileName);
    if (served?.textHash === textHash && this.hasServedOtherText) return served;
    this.refresh();
    const fresh = this.workspace.bindStored(fileName);
    if (fresh?.textHash === textHash) return fresh;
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
