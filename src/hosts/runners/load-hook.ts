import { fileURLToPath } from "node:url";
import { TYPESCRIPT, packageTypeOf } from "../../project/cache";
import { stopForLackOfStripping } from "./bound-modules";

export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
}

export function fileAt(url: string): string | undefined {
  return url.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/**
 * Node's own step at the end of the chain gives back a `source` that is in the context, in place of the file's.
 * So the bound text reaches a hook that strips types, whether that runs before this one or after it.
 */
export function withSource<Context extends object>(context: Context, text: string | undefined): Context {
  return text === undefined ? context : { ...context, source: text };
}

/** Hands a file to `require`, whose hooks are the only ones that ts-node has for CommonJS. */
export const BY_REQUIRE = { format: "commonjs", source: null, shortCircuit: true };

/** With any `--import`, Node starts even a CommonJS program through these hooks, and before 22.18 knows no `.ts` there. */
export function afterLoadFault(error: unknown, file: string | undefined): Loaded {
  const isUnknown = (error as NodeJS.ErrnoException | undefined)?.code === "ERR_UNKNOWN_FILE_EXTENSION";
  if (!isUnknown || file === undefined || !TYPESCRIPT.test(file)) throw error;
  const isCommonJs = file.endsWith(".cts") || (!file.endsWith(".mts") && packageTypeOf(file) === "commonjs");
  return isCommonJs ? BY_REQUIRE : stopForLackOfStripping(file);
}
