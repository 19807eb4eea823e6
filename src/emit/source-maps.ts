import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import type MagicString from "magic-string";
import { firstAtOrAfter } from "../compiler";

interface SourceMap {
  mappings: string;
  sourcesContent?: string[];
}

type Position = [line: number, column: number];

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json;base64,)([\w+/=]*)(\s*)$/;

/** Where TypeScript's maps start a new line. Those of magic-string do so only after a line feed. */
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/g;

/** Makes the map of a script that was emitted from edited text describe the text as it was written. */
export function pointAtOriginal(files: Map<string, string>, script: string, edit: MagicString): void {
  const map = files.get(`${script}.map`);
  if (map !== undefined) return void files.set(`${script}.map`, throughEdit(map, edit));
  const replaceMap = (_: string, start: string, data: string, end: string): string =>
    start + Buffer.from(throughEdit(Buffer.from(data, "base64").toString(), edit)).toString("base64") + end;
  files.set(script, (files.get(script) ?? "").replace(INLINE_MAP, replaceMap));
}

/** Added text belongs to the end of the written text before it. */
function throughEdit(text: string, edit: MagicString): string {
  const map = JSON.parse(text) as SourceMap;
  const edited = edit.toString();
  const origins = originsOf(edit, edited);
  const [before, after] = [new Lines(edit.original), new Lines(edited)];
  const lines = decode(map.mappings).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment;
      const moved: SourceMapSegment = [...segment];
      [moved[2], moved[3]] = before.positionOf(origins[after.offsetOf([segment[2], segment[3]])] ?? 0);
      return moved;
    }),
  );
  const content = map.sourcesContent && { sourcesContent: [edit.original] };
  return JSON.stringify({ ...map, mappings: encode(lines), ...content });
}

/** Makes a map describe generated text after an edit that moves nothing, for the same places in the source. */
export function afterEdit(text: string, edit: MagicString): string {
  const map = JSON.parse(text) as SourceMap;
  const edited = edit.toString();
  const [before, after] = [new Lines(edit.original), new Lines(edited)];
  const destinations = new Int32Array(edit.original.length + 1).fill(-1);
  // Of the offsets that share an origin, the last is the written character, and the others are text added before it.
  originsOf(edit, edited).forEach((origin, offset) => (destinations[origin] = offset));
  const lines: SourceMapSegment[][] = [];
  decode(map.mappings).forEach((segments, oldLine) => {
    for (const [oldColumn, ...rest] of segments) {
      const offset = destinations[before.offsetOf([oldLine, oldColumn])] ?? -1;
      if (offset < 0) continue;
      const [line, column] = after.positionOf(offset);
      (lines[line] ??= []).push([column, ...rest] as SourceMapSegment);
    }
  });
  return JSON.stringify({ ...map, mappings: encode(Array.from(lines, (segments) => segments ?? [])) });
}

/** For each place in generated text that a map marks, its place in the source. */
export function sourcePositions(text: string): (line: number, column: number) => Position | undefined {
  const lines = decode((JSON.parse(text) as SourceMap).mappings);
  return (line, column) => {
    const segment = lines[line]?.findLast(([start]) => start === column);
    return segment && segment.length !== 1 ? [segment[2], segment[3]] : undefined;
  };
}

/** For each offset in edited text, and for its end, the offset in the original. */
function originsOf(edit: MagicString, edited: string): Int32Array {
  const [before, after] = [new Lines(edit.original, /\n/g), new Lines(edited, /\n/g)];
  const origins = new Int32Array(edited.length + 1).fill(-1);
  edit.generateDecodedMap({ hires: true }).mappings.forEach((segments, line) => {
    for (const [column, , sourceLine = 0, sourceColumn = 0] of segments)
      origins[after.offsetOf([line, column])] = before.offsetOf([sourceLine, sourceColumn]);
  });
  let next = 0;
  return origins.map((origin, offset) => {
    // A line feed has no segment of its own.
    const isKept = origin >= 0 || (edited[offset] === "\n" && edit.original[next] === "\n");
    const found = origin >= 0 ? origin : next;
    if (isKept) next = found + 1;
    return found;
  });
}

class Lines {
  private readonly starts: { pos: number }[];

  constructor(text: string, breaks: RegExp = LINE_BREAK) {
    this.starts = [{ pos: 0 }, ...Array.from(text.matchAll(breaks), (end) => ({ pos: end.index + end[0].length }))];
  }

  offsetOf([line, column]: Position): number {
    return (this.starts[line]?.pos ?? 0) + column;
  }

  positionOf(offset: number): Position {
    const line = firstAtOrAfter(this.starts, offset + 1) - 1;
    return [line, offset - this.offsetOf([line, 0])];
  }
}
