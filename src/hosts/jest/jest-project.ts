import fs from "node:fs";
import path from "node:path";
import type { ConfigSet } from "ts-jest";
import { PACKAGE_NAME } from "../../options/entry";
import { closure, memoize } from "../../compiler/caching";
import { type BoundFile, digestOf, hashText } from "./bound-file";
import { type JestConfig, allowsJs, findSources, findTestFiles, settingsOf } from "./jest-settings";
import { type BindingHost, TsconfigBindings, loadBinder } from "./tsconfig-bindings";
import { warnOnce } from "./warnings";

const TYPESCRIPT = /(?<!\.d)\.([cm]?ts|tsx)$/;
const JAVASCRIPT = /\.([cm]?js|jsx)$/;

/** Chooses the program that binds each file that Jest loads. The choice never depends on what was loaded before. */
export class JestProject {
  private readonly host: BindingHost;
  private readonly configured: TsconfigBindings;
  private readonly tsconfigs = new Map<string, TsconfigBindings>();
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
    this.host = {
      typescript: configSet.compilerModule,
      jest: settingsOf(config),
      cacheFolder: config.cache ? path.join(config.cacheDirectory, PACKAGE_NAME) : undefined,
      isReferenced: (from, fileName) => this.referencedOwner(from, fileName) !== undefined,
    };
    const found = typeof tsconfig === "string" ? configSet.resolvePath(tsconfig) : this.tsconfigAbove(config.rootDir);
    const inlineOptions = typeof tsconfig === "object" && tsconfig ? tsconfig : found ? undefined : {};
    this.configured = new TsconfigBindings(
      this.host,
      found ?? path.join(config.rootDir, "tsconfig.json"),
      inlineOptions,
    );
    this.tsconfigs.set(this.configured.configPath, this.configured);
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
    for (const tsconfig of this.tsconfigs.values()) tsconfig.refresh();
  }

  /** Whether a file that Jest was given has the same text and other bindings now. */
  hasServedStale(): boolean {
    if (this.hasServedOtherText) return true;
    try {
      return [...this.served].some(([fileName, then]) => {
        const now = fs.existsSync(fileName) ? this.bindStored(fileName) : undefined;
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
    const stored = this.bindStored(fileName);
    if (stored?.textHash === textHash) return stored;
    const served = this.served.get(fileName);
    if (served?.textHash === textHash && this.hasServedOtherText) return served;
    this.refresh();
    const fresh = this.bindStored(fileName);
    if (fresh?.textHash === textHash) return fresh;
    this.hasServedOtherText = true;
    return this.ownerOf(fileName).bindText(fileName, text);
  }

  /**
   * A file that tspc compiles is bound in that very program, which no test can sway. The others are bound
   * with all the tests added, or else with all the sources, as coverage may need, or else with only themselves.
   */
  private bindStored(fileName: string): BoundFile | undefined {
    const owner = this.ownerOf(fileName);
    const built = owner.own().files.get(fileName);
    if (built) return built;
    for (const [name, find] of Object.entries({ tests: findTestFiles, sources: findSources })) {
      const { files, scripts } = owner.with(name, () => find(this.configSet, this.config));
      // Jest gives each script a scope of its own, so two tests may both declare a name.
      if (scripts.has(fileName)) break;
      if (files.has(fileName)) return files.get(fileName);
    }
    return owner.with(fileName, () => [fileName]).files.get(fileName);
  }

  /** A referenced project, or another package of a workspace, is built with its own options. */
  private ownerOf(fileName: string): TsconfigBindings {
    const { configured } = this;
    if (configured.lists(fileName)) return configured;
    return this.referencedOwner(configured, fileName) ?? this.neighbouringOwner(fileName) ?? configured;
  }

  private referencedOwner(from: TsconfigBindings, fileName: string): TsconfigBindings | undefined {
    const referenced = (tsconfig: TsconfigBindings): TsconfigBindings[] =>
      tsconfig.listing().references.map((configPath) => this.open(configPath));
    return [...closure(referenced(from), referenced)].find((tsconfig) => tsconfig.lists(fileName));
  }

  private neighbouringOwner(fileName: string): TsconfigBindings | undefined {
    const nearest = this.tsconfigAbove(path.dirname(fileName));
    // One that lies over the configured tsconfig is what the `tsconfig` option has replaced.
    if (!nearest || this.configured.configPath.startsWith(path.join(path.dirname(nearest), path.sep))) return undefined;
    const tsconfig = this.open(nearest);
    return tsconfig.listing().hasEntry && tsconfig.lists(fileName) ? tsconfig : undefined;
  }

  private readonly tsconfigAbove = memoize((folder: string): string | undefined => {
    const found = this.host.typescript.findConfigFile(folder.replaceAll(path.sep, "/"), fs.existsSync);
    return found && path.resolve(found);
  });

  private open(configPath: string): TsconfigBindings {
    const tsconfig = this.tsconfigs.get(configPath) ?? new TsconfigBindings(this.host, configPath);
    this.tsconfigs.set(configPath, tsconfig);
    return tsconfig;
  }

  private reportUntyped(fileName: string, isJavaScript: boolean): void {
    const name = path.relative(this.config.rootDir, fileName).replaceAll(path.sep, "/");
    const remedy = isJavaScript
      ? `Set "allowJs" in the tsconfig, or give JavaScript to another transform.`
      : `Add it to the tsconfig's "include".`;
    const message = `There is no type information for ${name}, so its calls are left alone. ${remedy}`;
    warnOnce(loadBinder().formatSetupFault("incomplete-setup", message, undefined));
  }
}
