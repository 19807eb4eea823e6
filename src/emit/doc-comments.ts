import type ts from "typescript";
import { UNBACKED_MARK, docComments, readTags } from "../defaults";

/**
 * The doc comments that a parameter is published with: its own without our tags as they were written,
 * and with `tags` in the last one, which is the only one that editors show.
 *
 *     /** The size. @default LIMIT *\/   ->   /** The size. @default 5 *\/
 *
 * Nothing if TypeScript's own output is already right.
 */
export function publishedComments(
  source: ts.ParameterDeclaration,
  tags: readonly string[],
  { prose, keepsComments }: { prose: string | undefined; keepsComments: boolean },
): string[] | undefined {
  const written = readTags(source).filter(({ name, written }) => name === written);
  if (tags.length === 0 && (written.length === 0 || !keepsComments)) return undefined;
  const { text } = source.getSourceFile();
  const bodies = (keepsComments ? docComments(source) : []).map(({ start, end }) => {
    let [body, from] = ["", start + 3];
    for (const { span } of written.filter(({ span }) => span.start >= start && span.end <= end)) {
      // A tag on a line of its own ends with the next line's margin.
      const kept = /\s*\n[\s*]*$/.exec(text.slice(span.start, span.end))?.[0].length ?? 0;
      body += text.slice(from, span.start);
      from = span.end - kept;
    }
    return (body + text.slice(from, end - 2)).replaceAll(UNBACKED_MARK, "");
  });
  const lines = bodies.map(withoutMargins).filter((body) => body.length > 0);
  // A description after the value goes before the tag, where version 0.1 expects it.
  const last = [...(lines.pop() ?? []), ...(keepsComments && prose ? prose.split("\n") : [])];
  // An unclosed code span would swallow the tags after it.
  const hasOpenSpan = last.join("").split("`").length % 2 === 0;
  const merged = last.length > 1 ? [...last, ...tags] : [[...last, ...tags].join(" ")];
  return [...lines, ...(hasOpenSpan ? [last, [tags.join(" ")]] : [merged])]
    .filter((body) => body.join("") !== "")
    .map(comment);
}

function withoutMargins(body: string): string[] {
  const text = body
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n")
    .trim();
  return text === "" ? [] : text.split("\n");
}

function comment(lines: readonly string[]): string {
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
}
