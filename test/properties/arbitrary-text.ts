// Generates what people, and broken tools, may put in a tag, the options or a manifest.
import fc from "fast-check";
import { strings } from "./constant-expressions";

const FRAGMENTS = [
  ...["1", "-", "0x", "1n", "1e", "08", ".", ",", ";", ":", "?", "=", "=>", "...", "+", "/", "*", "!", "<", ">", "#a"],
  ...["(", ")", "[", "]", "{", "}", '"', "'", "`", "${", "\\", "\\u", "//", "/*", "<!--", "\n", "\r", "\n * ", " "],
  ...["LIMIT", "Mode", "Mode.Fast", "table", "x", "other", "Math", "undefined", "this", "super", "arguments", "null"],
  ...["__proto__", "constructor", "globalThis", "import", "new", "class", "function", "await", "typeof", "as", "const"],
  ...["sideEffect()", "); sideEffect(); (", '"+sideEffect()+"', "`${sideEffect()}`", "{ get a() { return 1 } }"],
  ...["{ a }", "{ LIMIT }", "[,]", "{ [LIMIT]: 1 }", "LIMIT?.a", "table.a", "table[0]", "Mode[0]", "1 as", "<T>1"],
  ...[" @default ", " @lateBound ", " @callerSupplied ", " @see "],
];

/** What the fragments name. */
export const TAG_SCOPE = `export const LIMIT = 5, table = { a: "b" } as const; export enum Mode { Fast }
declare function sideEffect(): number;`;

/** Any text that stays inside its comment. */
export const tagTexts = fc
  .tuple(
    fc.constantFrom(
      "@default ",
      "@default ",
      "@default ",
      "@default",
      "@callerArgumentExpression ",
      "@callerSupplied ",
    ),
    fc.array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...FRAGMENTS) }, strings, strings.map(JSON.stringify)), {
      maxLength: 5,
    }),
    fc.constantFrom("", " "),
  )
  .map(([tag, parts, gap]) => (tag + (tag.endsWith(" ") ? "" : "\t") + parts.join(gap)).replace(/\*(?=\/)/g, "* "))
  .map((text) => Buffer.from(text).toString());

const INHERITED = ["__proto__", "constructor", "toString", "hasOwnProperty"];
const words = (...known: string[]) =>
  fc.oneof(fc.constantFrom(...known), fc.constantFrom(...known, ...INHERITED), strings);
const objects = (keys, values) => fc.array(fc.tuple(keys, values), { maxLength: 3 }).map(Object.fromEntries);
const json = fc.oneof(
  strings,
  fc.jsonValue({ maxDepth: 2 }),
  objects(fc.constantFrom(...INHERITED), fc.jsonValue({ maxDepth: 1 })),
);

const globs = fc
  .array(fc.oneof(fc.constantFrom(..."* ** ? / \\ [ ] ( ) { } ! + @ | , - . .. : ^ $ a z [:a:]".split(" ")), strings))
  .map((parts) => parts.join(""));

export const optionEntries = fc.oneof(
  objects(words("bind", "exclude", "rules", "filePaths", "manifest"), fc.oneof(json, words("tagged", "absolute"))),
  fc.record({ rules: objects(words("late-default", "invalid-tag"), fc.oneof(json, words("off", "warning"))) }),
  fc.record({ exclude: fc.array(globs, { maxLength: 3 }) }),
);

/** The text of a manifest that had one of its fields replaced, or a stretch of its text. */
export function damagedManifests(text: string): fc.Arbitrary<string> {
  const pathsIn = (value, path = []) =>
    typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])])
      : [];
  const steps = words(".", "#", ".Mailer", ".send", ".LIMIT", ".__proto__", ".[", "()", "file:", "module:", "global");
  const replacements = fc.oneof(json, steps, fc.array(steps, { maxLength: 4 }), fc.nat(3), fc.constant(undefined));
  const replaced = fc.tuple(fc.constantFrom(...pathsIn(JSON.parse(text))), replacements).map(([path, value]) => {
    const root = JSON.parse(text);
    path.slice(0, -1).reduce((owner, key) => owner[key], root)[path.at(-1)] = value;
    return JSON.stringify(root);
  });
  const spliced = fc
    .tuple(fc.nat(text.length), fc.nat(20), strings)
    .map(([at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length));
  return fc.oneof({ weight: 5, arbitrary: replaced }, spliced);
}
