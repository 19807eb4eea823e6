import { createHash } from "node:crypto";
import { deserialize } from "node:v8";
import type { Span } from "../../compiler";
import type { FileEdits } from "../../emit/call-transformer";

/** All that Jest needs of one file's binding, as data that can be stored. */
export interface BoundFile {
  /** Of the text that was bound. */
  textHash: string;
  textLength: number;
  /** `FileEdits`, left serialized until the file has to be compiled. Absent if there are none. */
  edits?: Uint8Array;
  /** As they are printed. */
  errors?: string;
}

export function hash(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((sum, part) => sum.update(part).update("\0"), createHash("sha1")).digest("hex");
}

/** TypeScript drops a byte order mark and Jest a `#!` line, so neither counts. */
export function hashText(text: string): string {
  return hash(text.replace(/^\uFEFF?(#!.*)?/, ""));
}

export function digestOf({ edits, errors }: BoundFile): string {
  return hash(OWN_VERSION, edits ?? "", errors ?? "");
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- package.json lies outside rootDir
export const OWN_VERSION = (require("../../../package.json") as { version: string }).version;

/** The edits, at their positions in `text`. Nothing if that is not the text that was bound. */
export function editsFor({ textHash, textLength, edits }: BoundFile, text: string): FileEdits | undefined {
  if (!edits || hashText(text) !== textHash) return undefined;
  const { calls, macroImports } = deserialize(edits) as FileEdits;
  const by = text.length - textLength;
  const moved = ({ file, start, end }: Span): Span => ({ file, start: start + by, end: end + by });
  return {
    calls: calls.map((call) => ({ ...call, site: moved(call.site) })),
    macroImports: macroImports.map((change) => ({
      ...change,
      statement: moved(change.statement),
      specifiers: change.specifiers.map(moved),
    })),
  };
}
