import { compileInMemory } from "../hosts/testing/compile";
import type { CompileOptions, CompileResult } from "../hosts/testing/results";
import { sharedToolchains } from "../project/toolchain";

export type * from "../hosts/testing/results";

/** Compiles in-memory sources with the plugin, for snapshot tests. It writes nothing. */
export function compile(files: Record<string, string>, options: CompileOptions = {}): CompileResult {
  return compileInMemory(sharedToolchains.for(), files, options);
}
