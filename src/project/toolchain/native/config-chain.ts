import path from "node:path";
import type { Sync } from "../../../compiler/native-modules";
import { baseConfig } from "../../tsconfig/base-config";

export interface ConfigLink {
  path: string;
  /** As written in this file. The compiler keeps only each plugin's `name`. */
  plugins: unknown;
}

/** A tsconfig and all that it extends, each before the bases that it overrides. A missing base is the compiler's to report. */
export function configChain(api: Sync.API, configPath: string, seen: readonly string[] = []): ConfigLink[] {
  if (seen.includes(configPath)) return [];
  const json = api.readConfigFile(configPath).config as
    { compilerOptions?: { plugins?: unknown }; extends?: unknown } | undefined;
  const bases = [json?.extends]
    .flat()
    .flatMap((name) => (typeof name === "string" ? (baseConfig(name, path.dirname(configPath)) ?? []) : []));
  const inherited = bases.reverse().flatMap((base) => configChain(api, base, [...seen, configPath]));
  return [{ path: configPath, plugins: json?.compilerOptions?.plugins }, ...inherited];
}
