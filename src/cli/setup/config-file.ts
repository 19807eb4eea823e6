import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { UnreadableInput, shownPath } from "../../base";
import { WriteFailure, writeFiles } from "../../project/output/write-files";

/** `latin1` stands for any legacy code page: it gives back the bytes that it was given. */
type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

/** A tsconfig as it is written. A byte-order mark is the first character of `text`. */
export interface ConfigFile {
  path: string;
  encoding: Encoding;
  text: string;
  /** Absent if the file holds only comments, which tsc accepts. */
  root: Node | undefined;
}

/** A whole string or comment, or else white space that TypeScript accepts and JSON does not. */
const UNUSUAL_SPACE = /("(?:\\.|[^"\\\r\n])*"|\/\/.*|\/\*[^]*?\*\/)|[^\S \t\r\n]|\u200b/g;

export function readConfig(name: string): ConfigFile {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(name);
  } catch (error) {
    throw new UnreadableInput(shownPath(name), `It cannot be read (${codeOf(error)})`, "Check its permissions");
  }
  const mark = bytes.length % 2 === 0 ? bytes.toString("hex", 0, 2) : "";
  const encoding = mark === "fffe" ? "utf16le" : mark === "feff" ? "utf16be" : isUtf8(bytes) ? "utf8" : "latin1";
  const text = encoding === "utf16be" ? bytes.swap16().toString("utf16le") : bytes.toString(encoding);
  return withText({ path: name, encoding }, text);
}

export function withText(file: Pick<ConfigFile, "path" | "encoding">, text: string): ConfigFile {
  const errors: ParseError[] = [];
  const plain = text.replace(UNUSUAL_SPACE, (_match, kept?: string) => kept ?? " ");
  const root = parseTree(plain, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const config = { ...file, text, root };
  const [first] = errors;
  if (first && text.includes("\0")) {
    throw faultIn(config, first, "It is not text, or is UTF-16 without a byte-order mark", "Save it as UTF-8");
  }
  if (first) {
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    throw faultIn(config, first, `It is not valid JSON (${cause.toLowerCase()})`, "Correct it, and run init again");
  }
  if (root && root.type !== "object") throw faultIn(config, root, "It is not an object", "Name a tsconfig with -p");
  return config;
}

export function faultIn(file: ConfigFile, at: { offset: number }, problem: string, remedy: string): UnreadableInput {
  const lines = file.text
    .slice(0, at.offset)
    .replace(/^\ufeff/, "")
    .split(/\r\n?|\n/);
  const place = `${shownPath(file.path)}(${lines.length},${(lines.at(-1)?.length ?? 0) + 1})`;
  return new UnreadableInput(place, problem, remedy);
}

/** A property's value. Of two with one name the later counts, as in tsc. */
export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  if (object?.type !== "object") return undefined;
  return object.children?.findLast((property) => property.children?.[0]?.value === name)?.children?.[1];
}

export function writeConfigs(files: readonly ConfigFile[]): void {
  try {
    writeFiles(new Map(files.map((file) => [file.path, encode(file)])));
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error;
    const problem = `It cannot be written (${error.reason})`;
    throw new UnreadableInput(shownPath(error.file), problem, "Check that it and its folder are writable");
  }
}

function encode({ text, encoding }: ConfigFile): Buffer {
  return encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
