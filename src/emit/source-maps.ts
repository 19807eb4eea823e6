import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import type MagicString from "magic-string";

interface SourceMap {
  mappings: string;
  sourcesContent?: string[];
}

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json;base64,)([\w+/=]*)(\s*)$/;

/** Makes the map of a script that was emitted from edited text describe the text as it was written. */
export function pointAtOriginal(files: Map<string, string>, script: string, edit: MagicString): void {
  const map = files.get(`${script}.map`);
  if (map !== undefined) return void files.set(`${script}.map`, throughEdit(map, edit));
  const replaceMap = (_: string, start: string, data: string, end: string): string =>
    start + Buffer.from(throughEdit(Buffer.from(data, "base64").toString(), edit)).toString("base64") + end;
  files.set(script, (files.get(script) ?? "").replace(INLINE_MAP, replaceMap));
}

function throughEdit(text: string, edit: MagicString): string {
  const map = JSON.parse(text) as SourceMap;
  const back = positionsBefore(edit);
  const lines = decode(map.mappings).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment;
      const moved: SourceMapSegment = [...segment];
      [moved[2], moved[3]] = back(segment[2], segment[3]);
      return moved;
    }),
  );
  return JSON.stringify({
    ...map,
    mappings: encode(lines),
    ...(map.sourcesContent && { sourcesContent: [edit.original] }),
  });
}

/** Makes a map describe generated text after an edit, for the same places in the source. */
export function afterEdit(text: string, edit: MagicString): string {
  const map = JSON.parse(text) as SourceMap;
  const forward = new Map<string, [line: number, column: number]>();
  edit.generateDecodedMap({ hires: true }).mappings.forEach((segments, line) => {
    for (const segment of segments) forward.set(`${segment[2]}:${segment[3]}`, [line, segment[0]]);
  });
  const lines: SourceMapSegment[][] = [];
  decode(map.mappings).forEach((segments, oldLine) => {
    for (const [oldColumn, ...rest] of segments) {
      // The end of a line is no character, and goes with the one before it.
      const [at, before] = [forward.get(`${oldLine}:${oldColumn}`), forward.get(`${oldLine}:${oldColumn - 1}`)];
      const [line, column] = at ?? (before ? [before[0], before[1] + 1] : []);
      if (line !== undefined && column !== undefined) (lines[line] ??= []).push([column, ...rest] as SourceMapSegment);
    }
  });
  return JSON.stringify({ ...map, mappings: encode(Array.from(lines, (segments) => segments ?? [])) });
}

/** For each place in generated text that a map marks, its place in the source. */
export function sourcePositions(
  text: string,
): (line: number, column: number) => [line: number, column: number] | undefined {
  const lines = decode((JSON.parse(text) as SourceMap).mappings);
  return (line, column) => {
    const segment = lines[line]?.findLast(([start]) => start === column);
    return segment && segment.length !== 1 ? [segment[2], segment[3]] : undefined;
  };
}

/** From a place in edited text to the one that it came from. Added text belongs to the character before it. */
function positionsBefore(edit: MagicString): (line: number, column: number) => [line: number, column: number] {
  const { mappings } = edit.generateDecodedMap({ hires: true });
  return (line, column) => {
    const segments = mappings[line] ?? [];
    let [low, high] = [0, segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((segments[middle]?.[0] ?? 0) <= column) low = middle + 1;
      else high = middle;
    }
    const [start = column, , sourceLine = line, sourceColumn = column] = segments[low - 1] ?? segments[0] ?? [];
    return [sourceLine, sourceColumn + (column > start ? 1 : 0)];
  };
}
