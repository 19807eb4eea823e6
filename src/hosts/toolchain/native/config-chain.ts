import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Sync } from "../../../compiler/native-modules";

export interface ConfigLink {
  path: string;
  /** As written in this file. The compiler keeps only each plugin's `name`. */
  plugins: unknown;
}

/** A tsconfig and all that it extends, each before the bases that it overrides. */
export function configChain(api: Sync.API, configPath: string, seen: readonly string[] = []): ConfigLink[] {
  if (seen.includes(configPath)) return [];
  const json = api.readConfigFile(configPath).config as
    { compilerOptions?: { plugins?: unknown }; extends?: unknown } | undefined;
  const bases = [json?.extends]
    .flat()
    .flatMap((name) => (typeof name === "string" ? (baseConfig(configPath, name) ?? []) : []));
  const inherited = bases.reverse().flatMap((base) => configChain(api, base, [...seen, configPath]));
  return [{ path: configPath, plugins: json?.compilerOptions?.plugins }, ...inherited];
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
