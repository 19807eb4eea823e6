import type { ParseError } from "jsonc-parser";
import { isFile, isRecord, readText } from "../../base";

/** A tsconfig's text with further compiler options. Nothing if it does not parse, which the compiler then reports. */
export function withOverlay(configPath: string, overlay: object): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few projects have an overlay
  const { parse } = require("jsonc-parser") as typeof import("jsonc-parser");
  const errors: ParseError[] = [];
  const text = isFile(configPath) ? readText(configPath) : "";
  const config: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0 || !isRecord(config)) return undefined;
  return JSON.stringify({ ...config, compilerOptions: { ...(config.compilerOptions as object), ...overlay } });
}
