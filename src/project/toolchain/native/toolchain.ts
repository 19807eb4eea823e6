import fs from "node:fs";
import path from "node:path";
import type { NativeModules, Sync } from "../../../compiler/native-modules";
import type { InstalledTypeScript } from "../installed-typescript";
import type { Compilation, Config, Toolchain } from "../toolchain";
import { NativeCompilation } from "./compilation";
import { configChain } from "./config-chain";
import { Connection } from "./connection";
import { reported } from "./reporting";

export interface NativeConfig extends Config {
  parsed: Sync.ParsedCommandLine;
  /** The tsconfig and its bases. */
  chain: string[];
}

/** TypeScript 7, through `typescript/sync`. */
export class NativeToolchain implements Toolchain {
  private current: Connection | undefined;

  constructor(
    readonly installed: InstalledTypeScript,
    private readonly follows = false,
  ) {}

  /** The running compiler. After one has stopped, this starts the next. */
  connection(): Connection {
    if (!this.current || this.current.hasStopped) this.current = new Connection(this.installed, this.follows);
    return this.current;
  }

  get native(): NativeModules {
    return this.connection().native;
  }

  close(): void {
    this.current?.close();
  }

  readConfig(configPath: string): NativeConfig {
    const { native } = this;
    const { api } = native;
    const chain = configChain(api, configPath);
    const parsed = fs.existsSync(configPath) ? api.parseConfigFile(configPath) : unreadable(api, configPath);
    return {
      parsed,
      chain: chain.map((link) => link.path),
      path: configPath,
      settings: { ...parsed.options, plugins: chain.find(({ plugins }) => plugins !== undefined)?.plugins },
      errors: parsed.errors.map((error) => reported(native, error)),
      rootFiles: parsed.fileNames.map((name) => path.resolve(name)),
      references: (parsed.projectReferences ?? []).map((reference) => configAt(path.resolve(reference.path))),
      buildInfo: () => api.getTsBuildInfoEmitOutputFilePath({ ...parsed.options, incremental: true }),
      compile: (changes) =>
        new NativeCompilation(this.native, this.installed, path.dirname(configPath), {
          ...parsed,
          options: { ...parsed.options, ...changes },
        }),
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
    return new NativeCompilation(this.native, this.installed, folder, parsed, memory);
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
