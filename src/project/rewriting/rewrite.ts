import { createHash } from "node:crypto";
import type MagicString from "magic-string";
import { formatMessage } from "../messages";
import type { SourceMap } from "./public-types";
import type { Surroundings } from "./surroundings";

/** What becomes of one module. */
export interface Rewrite extends Surroundings {
  file: string;
  /** Absent if the text stays as it is. */
  output?: { code: string; map: (source: string) => SourceMap };
  /** Changes whenever `output` or `errors` does, so a cache can store it. */
  stamp: string;
  /** For a component, the values that its calls are given. An edit that only moves a call can change them. */
  values?: string;
  /** False for text that another plugin has changed or made up. */
  isFromDisk: boolean;
}

export function describeRewrite(
  file: string,
  edits: MagicString | undefined,
  surroundings: Surroundings,
  isFromDisk: boolean,
): Rewrite {
  const output = edits && { code: edits.toString(), map: (source: string): SourceMap => mapOf(edits, source) };
  const stamp = createHash("sha256")
    .update([isFromDisk, ...surroundings.errors.map((error) => formatMessage(error)), output?.code].join("\0"))
    .digest("base64");
  return { ...surroundings, file, output, stamp, isFromDisk };
}

export function mapOf(edits: MagicString, source: string): SourceMap {
  const { version, names, mappings } = edits.generateMap({ hires: "boundary" });
  return { version, file: source, sources: [source], sourcesContent: [edits.original], names, mappings };
}
