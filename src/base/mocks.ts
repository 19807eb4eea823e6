import fs from "node:fs";
import path from "node:path";
import { compareText } from "./text";

/** Something that a test replaces while it runs. */
export type Mock =
  /** A module, by its absolute path without extension or `/index`. */
  | `path:${string}`
  /** A module, by a specifier that only the test runner can resolve. */
  | `specifier:${string}`
  /** A property or an export, of any object. */
  | `property:${string}`
  /** A module whose specifier is computed. */
  | "any-module";

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;
/** What an earlier build left behind must not decide the next one. */
const OUTPUT_FOLDER = /^(dist|build|out|coverage)$/;

const REGISTERS = "mock|doMock|setMock|unstable_mockModule";
const OPENING = String.raw`\s*(?:<[^;]{0,200}?>)?\(\s*`;
const LITERAL = String.raw`(?:(?:import|require\.resolve|import\.meta\.resolve)\(\s*)?["'\x60]([^"'\x60$\n]+|\$[^"'\x60{\n]+)["'\x60]\s*[,)]`;
const MODULE_MOCK = new RegExp(String.raw`(?:\.\s*(?:${REGISTERS})|\bmock\s*\.\s*module)${OPENING}${LITERAL}`, "g");
const COMPUTED_MOCK = new RegExp(
  String.raw`(?<!["'\x60])\b(?:(?:jest|vi|vitest)\s*\.\s*(?:${REGISTERS})|mock\s*\.\s*module)${OPENING}(?![\s)]|${LITERAL})`,
);
const PROPERTY_MOCK = new RegExp(
  String.raw`\.\s*(?:spyOn|replaceProperty|replaceGetter|stub|getter|property)${OPENING}[^;]{1,200}?,\s*["'\x60]([\w$]+)["'\x60]`,
  "g",
);
const COMMENT = /^[ \t]*(?:\/\/|\/?\*(?!.*\*\/.*\w)).*/gm;

/** A module's path or specifier, the same however its extension and `/index` are spelled. */
export function moduleStem(name: string): string {
  return name
    .replaceAll(path.sep, "/")
    .replace(/(\.d)?\.[cm]?[jt]sx?$|\.json$/, "")
    .replace(/\/(index)?$/, "");
}

/** Read from the text, since most tests are in no program that a build parses. `root` is the package's folder. */
export function mocksIn(file: string, text: string, root: string): Mock[] {
  const mocks: Mock[] = [];
  const [, folder, name] = /^(.*)\/__mocks__(\/.+|)$/.exec(moduleStem(file)) ?? [];
  if (name !== undefined) mocks.push(`path:${folder}${name}`, `specifier:${name.slice(1)}`);
  if (!/mock|spyOn|replace[PG]|stub/i.test(text)) return mocks;
  const code = text.replace(COMMENT, "");
  const topFolder = (one: string): string | undefined => path.relative(root, one).split(path.sep)[0];
  for (const [, specifier = ""] of code.matchAll(MODULE_MOCK)) {
    const target = specifier.startsWith(".") ? path.resolve(path.dirname(file), specifier) : undefined;
    if (target !== undefined) mocks.push(`path:${moduleStem(target)}`);
    // `../out/config.js` is a source's output, which only its name leads back from.
    const isOutput = target !== undefined && topFolder(target) !== topFolder(file) && topFolder(target) !== "src";
    if (target === undefined || isOutput) mocks.push(`specifier:${moduleStem(specifier)}`);
  }
  for (const [, key = ""] of code.matchAll(PROPERTY_MOCK)) mocks.push(`property:${key}`);
  return COMPUTED_MOCK.test(code) ? [...mocks, "any-module"] : mocks;
}

const scanned = new Map<string, { stamp: string; mocks: Mock[] }>();

/** What all the sources under a folder replace, sorted. A file is read again only when it has changed. */
export function mocksUnder(root: string): Mock[] {
  const inFile = (file: string): Mock[] => {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    const stamp = `${root} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    let known = scanned.get(file);
    if (known?.stamp !== stamp)
      scanned.set(file, (known = { stamp, mocks: mocksIn(file, fs.readFileSync(file, "utf8"), root) }));
    return known.mocks;
  };
  const inFolder = (folder: string): Mock[] =>
    ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
      const name = path.join(folder, entry.name);
      if (!entry.isDirectory()) return SOURCE.test(name) ? ifReadable(() => inFile(name)) : [];
      const isSkipped = /^(\.|node_modules$)/.test(entry.name) || (folder === root && OUTPUT_FOLDER.test(entry.name));
      return isSkipped ? [] : inFolder(name);
    });
  return [...new Set(inFolder(root))].sort(compareText);
}

/** A test runner cannot load what cannot be read, and the build does not need it. */
function ifReadable<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
