import { deserialize } from "node:v8";
import type ts from "typescript";
import { OWN_VERSION, hash } from "../../base";
import type { Span } from "../../compiler";
import type { TypeScript } from "../../compiler/classic";
import type { FileEdits } from "../../emit/call-transformer";
import type { Message, Place } from "../messages";
import type { SourceMap } from "../rewriting/public-types";

/** One file's binding, as data that can be stored. */
export interface BoundFile {
  /** Of the text that was bound. */
  textHash: string;
  textLength: number;
  /** `FileEdits`, left serialized until the file has to be compiled. Absent if there are none. */
  edits?: Uint8Array;
  /** In its place, for a tool that takes text: the bound text, and its map's mappings. */
  text?: { code: string; mappings: string };
  errors: Message[];
}

/** Whether a tool applies bindings to a syntax tree, or takes them as text. */
export type Form = "tree" | "text";

export interface ProgramBindings {
  /** By real path. */
  files: Map<string, BoundFile>;
  /** The files that are no modules, whose names therefore meet in one global scope. */
  scripts: Set<string>;
  warnings: Message[];
  /** The files that a watcher should follow: all that can decide a binding, but for installed packages. */
  inputs: string[];
  /** The imports that bring names in and that the compiler cannot follow, so that those names are `any`. */
  unresolved: { specifier: string; place: Place }[];
}

/** TypeScript drops a byte order mark and Jest a `#!` line, so neither counts. */
export function hashText(text: string): string {
  return hash(text.replace(/^\uFEFF?(#!.*)?/, ""));
}

export function digestOf({ edits, text, errors }: BoundFile): string {
  return hash(OWN_VERSION, edits ?? text?.code ?? "", JSON.stringify(errors));
}

/** The edits, at their positions in `text`. Nothing if that is not the text that was bound. */
function editsFor({ textHash, textLength, edits }: BoundFile, text: string): FileEdits | undefined {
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

/** Writes a file's edits into its syntax tree, for a tool that compiles with TypeScript 5 or 6 itself. */
export function treeTransformer(
  typescript: TypeScript,
  bound: BoundFile,
  onOtherText: () => never,
): ts.TransformerFactory<ts.SourceFile> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run on a warm cache has no use for it
  const emit = require("../../emit/call-transformer") as typeof import("../../emit/call-transformer");
  return emit.createCallTransformer(typescript, () => ({
    bindFile: ({ text }) => editsFor(bound, text) ?? onOtherText(),
  }));
}

/** The bound form of a file's text, with a map that names the file as `source`. Nothing if it stays as it is. */
export function boundText(
  { text: bound }: BoundFile,
  written: string,
  source: string,
): { code: string; map: SourceMap } | undefined {
  if (!bound) return undefined;
  const code = /^\uFEFF?#!/.test(written) ? bound.code : bound.code.replace(/^#!.*/, "");
  return {
    code,
    map: {
      version: 3,
      file: source,
      sources: [source],
      sourcesContent: [written],
      names: [],
      mappings: bound.mappings,
    },
  };
}
