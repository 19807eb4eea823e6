// Builds many programs in one compilation, and runs each by itself.
import path from "node:path";
import ts from "typescript";
import { compileInMemory } from "../../../src/hosts/testing/compile";
import { TypeReach } from "../../../src/program/type-reach";
import { ClassicToolchain } from "../../../src/project/toolchain/classic";
import { nativeToolchain } from "../../support/native";
import type { TaggedProgram } from "./programs";

export interface Outcome {
  /** TypeScript's own. A program that has one proves nothing. */
  errors: string[];
  /** The plugin's, for the library and for its consumer. */
  warnings: string[];
  modules: Record<string, string>;
}

/** A tagged parameter's name, the `n` beside it, and its value. */
export type Receipt = [name: string, n: number, value: unknown];

const SETTINGS = {
  module: "commonjs",
  lib: ["es2018", "decorators"],
  allowJs: true,
  checkJs: true,
  outDir: "out",
  rootDir: ".",
};
const GLOBALS = `declare const console: { log(): void };
declare function received(name: string, n: number, value: unknown): void;`;

export const onSix = (programs: TaggedProgram[]) => buildAll(new ClassicToolchain(ts), programs);
/** The option gives 6 the order of types that 7 has, so both keep the same one of two look-alikes. */
export const onSixInStableOrder = (programs: TaggedProgram[]) =>
  buildAll(new ClassicToolchain(ts), programs, { stableTypeOrdering: true });
export const onSeven = (programs: TaggedProgram[]) => buildAll(nativeToolchain(), programs);

/** On TypeScript 6, with the checker asked about every call and conversion. */
export function withoutShortcut(programs: TaggedProgram[]): Outcome[] {
  const { covers, regionsIn } = TypeReach.prototype;
  Object.assign(TypeReach.prototype, { covers: () => true, regionsIn: (file) => [file] });
  try {
    return onSix(programs);
  } finally {
    Object.assign(TypeReach.prototype, { covers, regionsIn });
  }
}

function buildAll(toolchain, programs: TaggedProgram[], settings = {}): Outcome[] {
  const outcomes = new Map(programs.map(({ name }) => [name, { errors: [], warnings: [], modules: {} } as Outcome]));
  const build = (part: "library" | "files", installed: object, declaration: boolean) => {
    const sources = programs.flatMap((program) =>
      Object.entries(program[part]).map(([file, text]) => [`${program.name}/${file}`, text]),
    );
    const files = { ...Object.fromEntries(sources), ...installed, "globals.d.ts": GLOBALS };
    const built = compileInMemory(toolchain, files, { compilerOptions: { ...SETTINGS, ...settings, declaration } });
    for (const { file, line, column, rule, message } of built.diagnostics) {
      const outcome = outcomes.get(file?.split("/")[0]);
      if (!outcome) throw new Error(`No program accounts for this: ${file}: ${message}`);
      (rule ? outcome.warnings : outcome.errors).push(`${file}:${line}:${column} ${rule ?? ""} ${message}`);
    }
    const emitted = Object.entries(built.files).map(([file, text]) => [file.replace(/^out\//, ""), text]);
    for (const [file, text] of emitted) outcomes.get(file.split("/")[0]).modules[file] = text;
    return emitted;
  };
  const declarations = build("library", {}, true).filter(([file]) => file.endsWith(".d.ts"));
  build("files", Object.fromEntries(declarations.map(([file, text]) => [`node_modules/${file}`, text])), false);
  return [...outcomes.values()];
}

/** What the program's tagged parameters received, once its promises have settled. */
export async function run({ name }: TaggedProgram, { modules }: Outcome): Promise<Receipt[]> {
  const receipts: Receipt[] = [];
  const loaded = new Map();
  const load = (specifier: string) => {
    const file = `${name}/${path.posix.basename(specifier)}.js`;
    if (!loaded.has(file)) {
      const module = new Function("exports", "require", "console", "received", modules[file]);
      module(loaded.set(file, {}).get(file), load, { log() {} }, (...receipt: Receipt) => receipts.push(receipt));
    }
    return loaded.get(file);
  };
  load("main");
  await new Promise(setImmediate);
  return receipts;
}
