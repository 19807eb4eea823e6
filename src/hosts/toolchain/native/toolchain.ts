import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { type NativeModules, type Sync, nativeSyntax } from "../../../compiler/native-modules";
import { keepLeadingMarks } from "../../../compiler/native-text";
import type { InstalledTypeScript } from "../../installed-typescript";
import type { Compilation, Config, Toolchain } from "../toolchain";
import { NativeCompilation } from "./compilation";
import { reported } from "./reporting";

/** TypeScript 7, through `typescript/sync`. Its compiler process ends with this one. */
export class NativeToolchain implements Toolchain {
  readonly native: NativeModules;

  readonly version: string;

  constructor({ manifest, version }: InstalledTypeScript) {
    this.version = version;
    const load = loaderOf(manifest, version);
    const sync = load("sync") as NativeModules["sync"];
    const syntax = nativeSyntax(load("ast") as Parameters<typeof nativeSyntax>[0]);
    this.native = { sync, syntax, fs: load("fs") as NativeModules["fs"], api: new sync.API({ cwd: process.cwd() }) };
    keepLeadingMarks(this.native.api);
  }

  readConfig(configPath: string): Config & { parsed: Sync.ParsedCommandLine } {
    const parsed = this.native.api.parseConfigFile(configPath);
    return {
      parsed,
      path: configPath,
      settings: { ...parsed.options, plugins: this.pluginsOf(configPath, []) },
      errors: parsed.errors.map((error) => reported(this.native, error)),
      rootFiles: parsed.fileNames.map((name) => path.resolve(name)),
      references: (parsed.projectReferences ?? []).map((reference) => configAt(path.resolve(reference.path))),
      compile: () => new NativeCompilation(this.native, path.dirname(configPath), parsed),
    };
  }

  compileFiles(
    folder: string,
    rootFiles: readonly string[],
    settings: object,
    memory?: ReadonlyMap<string, string>,
  ): Compilation {
    const json = { compilerOptions: settings, files: rootFiles };
    const parsed = this.native.api.parseJsonConfigFileContent(json, { configDirectory: folder });
    return new NativeCompilation(this.native, folder, parsed, memory);
  }

  /** The compiler keeps only each plugin's `name`, so the entries are read from the tsconfig, or the last base that has any. */
  private pluginsOf(configPath: string, seen: readonly string[]): unknown {
    if (seen.includes(configPath)) return undefined;
    const json = this.native.api.readConfigFile(configPath).config as
      { compilerOptions?: { plugins?: unknown }; extends?: unknown } | undefined;
    if (json?.compilerOptions?.plugins !== undefined) return json.compilerOptions.plugins;
    const bases = [json?.extends]
      .flat()
      .flatMap((name) => (typeof name === "string" ? (baseConfig(configPath, name) ?? []) : []));
    return bases
      .map((base) => this.pluginsOf(base, [...seen, configPath]))
      .findLast((plugins) => plugins !== undefined);
  }
}

function configAt(reference: string): string {
  return reference.endsWith(".json") ? reference : path.join(reference, "tsconfig.json");
}

/** The file that `extends` names. One that is missing is the compiler's to report. */
function baseConfig(configPath: string, name: string): string | undefined {
  const isPath = name.startsWith(".") || path.isAbsolute(name);
  const { resolve } = createRequire(configPath);
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const found = isPath ? path.resolve(path.dirname(configPath), candidate) : resolve(candidate);
      if (fs.statSync(found).isFile() && (isPath || found.endsWith(".json"))) return found;
    } catch {
      // The next spelling may exist.
    }
  }
  return undefined;
}

/** The API is made of ES modules. Jest replaces `require` with one that cannot load those, so Node's own is fetched from outside its sandbox. */
function loaderOf(main: string, version: string): (subpath: string) => unknown {
  const outer = vm.runInThisContext("process") as NodeJS.Process;
  if (!outer.features.require_module) {
    throw new Error(
      `TypeScript ${version}'s API needs Node 20.19, 22.12 or later, and this is ${process.version}. Update Node, or install typescript@6.`,
    );
  }
  const load = outer.getBuiltinModule("node:module").createRequire(main);
  return (subpath) => {
    try {
      return load(`typescript/${subpath}`) as unknown;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
      throw new Error(`TypeScript ${version} has no stable JavaScript API. Install typescript@7.1 or later.`, {
        cause: error,
      });
    }
  };
}
