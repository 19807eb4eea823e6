// jsonc-parser's own `modify` formats the lines around an edit afresh, and moves a comment away from its line.
import { type Node, createScanner } from "jsonc-parser";
import { unicodeEscape } from "../../base";

/** JSON to write. A `block` gives each of its items a line, where the text around it does so. */
export type Item = { key?: string } & ({ value: unknown } | { block: "[]" | "{}"; items: Item[] });

interface Layout {
  lineEnd: string;
  /** One level of indentation. */
  step: string;
}

/** Adds an item at the end of an object or array. Every character that was there stays. */
export function append(text: string, container: Node, item: Item): string {
  const layout = layoutOf(text);
  const last = container.children?.at(-1);
  const close = container.offset + container.length - 1;
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const isSpread = /[\r\n]/.test(text.slice(container.offset, last?.offset ?? close));
  if (last && !isSpread) return `${text.slice(0, lastEnd)}, ${render(item)}${text.slice(lastEnd)}`;

  const outer = indentAt(text, container.offset);
  const indent = last ? indentAt(text, last.offset) : outer + layout.step;
  const tail = text.slice(lastEnd, close);
  const scanner = createScanner(tail.replace(/[^\S\r\n]|\u200b/g, " "), true);
  scanner.scan();
  const hasTrailingComma = tail[scanner.getTokenOffset()] === ",";
  // Going after the comments keeps each beside what it describes.
  const content = tail.trimEnd().length;
  const split = lastEnd + content + Math.max(0, tail.slice(content).search(/[\r\n]/));
  return [
    text.slice(0, lastEnd),
    last && !hasTrailingComma ? "," : "",
    text.slice(lastEnd, split),
    layout.lineEnd + indent + render(item, { ...layout, indent }),
    hasTrailingComma ? "," : "",
    isSpread ? "" : layout.lineEnd + outer,
    text.slice(split),
  ].join("");
}

export function replace(text: string, node: Node, item: Item): string {
  const written = render(item, { ...layoutOf(text), indent: indentAt(text, node.offset) });
  return text.slice(0, node.offset) + written + text.slice(node.offset + node.length);
}

/** Gives an object to a file that has none. */
export function appendRoot(text: string): string {
  const { lineEnd } = layoutOf(text);
  return `${text}${/(^\ufeff?|[\r\n])$/.test(text) ? "" : lineEnd}{}${lineEnd}`;
}

function layoutOf(text: string): Layout {
  return { lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n", step: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  " };
}

function indentAt(text: string, offset: number): string {
  const start = Math.max(text.lastIndexOf("\n", offset), text.lastIndexOf("\r", offset)) + 1;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? "";
}

function render(item: Item, lines?: Layout & { indent: string }): string {
  const key = item.key === undefined ? "" : `${inline(item.key)}: `;
  if ("value" in item) return key + inline(item.value);
  const [open, close] = item.block;
  if (!lines) {
    const space = item.block === "{}" ? " " : "";
    return `${key}${open}${space}${item.items.map((inner) => render(inner)).join(", ")}${space}${close}`;
  }
  const indent = lines.indent + lines.step;
  const items = item.items.map((inner) => lines.lineEnd + indent + render(inner, { ...lines, indent }));
  return `${key}${open}${items.join(",")}${lines.lineEnd}${lines.indent}${close}`;
}

/** One line of ASCII, which every encoding can hold. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || !value) return JSON.stringify(value).replace(/[\u007f-\uffff]/g, unicodeEscape);
  const entries = Object.entries(value).map(([key, entry]) => `${inline(key)}: ${inline(entry)}`);
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}
