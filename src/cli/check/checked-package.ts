import path from "node:path";
import { ancestorsOf, isFile, isRecord, lazy, listFolder, readPackage, readText } from "../../base";
import type { ConfigGraph } from "../setup/config-graph";
import { installationOf } from "../setup/installation";
import { SCRIPT_EXTENSIONS, configText, uncommented } from "./config-text";

/** A tool's settings as text, and the file that holds them. */
export interface ToolConfig {
  file: string;
  text: string;
}

/** The package around a tsconfig, as far as its files show it. */
export class CheckedPackage {
  readonly folder: string;
  readonly manifest: string;
  readonly scripts: [name: string, line: string][];
  private readonly json: Record<string, unknown>;

  constructor(
    readonly graph: ConfigGraph,
    readonly root: string,
  ) {
    const start = path.dirname(root);
    this.folder = ancestorsOf(start).find((one) => isFile(path.join(one, "package.json"))) ?? start;
    this.manifest = this.path("package.json");
    this.json = readPackage(this.folder).json;
    const scripts = Object.entries(isRecord(this.json.scripts) ? this.json.scripts : {});
    this.scripts = scripts.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  }

  path(name: string): string {
    return path.resolve(this.folder, name);
  }

  /** The first of these that exists. A name may lack its extension, and `#key` is a key of package.json. */
  config(...names: string[]): ToolConfig | undefined {
    for (const name of names) {
      const value = name.startsWith("#") ? this.json[name.slice(1)] : undefined;
      if (value !== undefined) return { file: this.manifest, text: JSON.stringify(value) };
      const ends = ["", ...SCRIPT_EXTENSIONS, ".json", ".jsonc", ".yaml", ".yml"];
      const file = ends.map((end) => this.path(name + end)).find(isFile);
      if (file !== undefined) return { file, text: configText(file) };
    }
    return undefined;
  }

  /** The `NODE_OPTIONS` that every script starts with. */
  nodeOptions(): string[] {
    const file = this.path(".npmrc");
    const value = isFile(file) ? /^\s*node-options\s*=(.*)/m.exec(uncommented(file))?.[1] : undefined;
    return value?.replace(/["']/g, "").trim().split(/\s+/) ?? [];
  }

  /** Whether a path or a glob leads to JavaScript, or into the folder that a build writes. */
  isBuilt(name: string): boolean {
    if (/\.[cm]?js$/.test(name)) return true;
    return this.isInOutput(name) && !/\.[cm]?tsx?$/.test(name);
  }

  isInOutput(name: string): boolean {
    const target = this.path(name.replace(/^(<rootDir>|\*\*)\//, "")) + path.sep;
    return this.outputFolders().some((folder) => target.startsWith(folder + path.sep));
  }

  private readonly outputFolders = lazy((): string[] => {
    const named = this.graph.projectsOf(this.root).flatMap((name) => {
      const setting = this.graph.setting(name, "compilerOptions", "outDir");
      const value: unknown = setting?.node.value;
      return setting && typeof value === "string" ? path.resolve(path.dirname(setting.file.path), value) : [];
    });
    return [...named.filter((folder) => folder !== this.folder), this.path("dist")];
  });

  /** Whether a runner that looks for tests by itself would find one in TypeScript. */
  readonly hasTypeScriptTests = lazy((): boolean => {
    const search = (folder: string, isTestFolder: boolean): boolean =>
      listFolder(folder).some((entry) => {
        const { name } = entry;
        if (name.startsWith(".") || name === "node_modules") return false;
        if (entry.isDirectory()) return search(path.join(folder, name), isTestFolder || name === "test");
        return /(?<!\.d)\.[cm]?tsx?$/.test(name) && (isTestFolder || /[._-](test|spec)\.|^test[.-]/.test(name));
      });
    return search(this.folder, false);
  });

  /** Whether ts-patch has changed the installed compiler, or does so at each install. */
  readonly isPatched = lazy((): boolean => {
    const { typescript, isNative, isAlias } = installationOf(this.folder);
    if (isNative || isAlias) return false;
    if (this.scripts.some(([, line]) => /\bts-patch\s+(install|i)\b/.test(line))) return true;
    const compiler = typescript && path.join(typescript.folder, "lib/typescript.js");
    return compiler !== undefined && isFile(compiler) && readText(compiler).startsWith("/// tsp-module");
  });
}
