import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { type NativeModules, type Sync, nativeSyntax } from "../../../compiler/native-modules";
import { keepLeadingMarks } from "../../../compiler/native-text";
import type { InstalledTypeScript } from "../../installed-typescript";
import type { Compilation, Config, Toolchain } from "../toolchain";
import { NativeCompilation } from "./compilation";
import { configChain } from "./config-chain";
import { reported } from "./reporting";

export interface NativeConfig extends Config {
  parsed: Sync.ParsedCommandLine;
  /** The tsconfig and its bases. */
  chain: string[];
}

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

  readConfig(configPath: string): NativeConfig {
    const { api } = this.native;
    const chain = configChain(api, configPath);
    const parsed = fs.existsSync(configPath) ? api.parseConfigFile(configPath) : unreadable(api, configPath);
    return {
      parsed,
      chain: chain.map((link) => link.path),
      path: configPath,
      settings: { ...parsed.options, plugins: chain.find(({ plugins }) => plugins !== undefined)?.plugins },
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
}

/** The compiler throws where it cannot read the file, and gives the diagnostic only through another request. */
function unreadable(api: Sync.API, configPath: string): Sync.ParsedCommandLine {
  const { error } = api.readConfigFile(configPath);
  return { fileNames: [], options: {}, errors: error ? [error] : [] };
}

function configAt(reference: string): string {
  return reference.endsWith(".json") ? reference : path.join(reference, "tsconfig.json");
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
