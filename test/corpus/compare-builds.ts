import fs from "node:fs";
import path from "node:path";
import { addedArguments } from "./added-arguments";
import type { StagedLibrary } from "./staged-library";

export interface Build {
  status: number;
  warnings: string[];
  /** Whatever else the compiler printed. */
  errors: string[];
}

export function build(library: StagedLibrary, variant: "plain" | "plugin"): Build {
  const { status, output } = library.compile(variant);
  // A message's further lines are indented.
  const messages = output
    .split(/\r?\n(?! )/)
    .map((message) => message.trim())
    .filter(Boolean);
  const isWarning = (message: string) => /^(.*: )?warning TS\d+: /.test(message);
  return { status, warnings: messages.filter(isWarning).sort(), errors: messages.filter((m) => !isWarning(m)) };
}

/** One line for each rewritten call, as `sha3.js:12 keccakP + 24`. Throws if the builds differ in any other way. */
export function rewrittenCalls(library: StagedLibrary): string[] {
  const files = scripts(library.outDir("plain"));
  expect(scripts(library.outDir("plugin"))).toEqual(files);

  return files.flatMap((file) => {
    const read = (variant: string) => fs.readFileSync(path.join(library.outDir(variant), file), "utf8");
    return addedArguments(file, read("plain"), read("plugin")).map(
      ({ line, callee, added }) => `${file}:${line} ${lastName(callee)} + ${added.join(", ")}`,
    );
  });
}

export function scripts(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => file.replaceAll(path.sep, "/"))
    .sort();
}

/** A chained callee can span many lines. */
function lastName(callee: string): string {
  return /[\w$.]+$/.exec(callee)?.[0] ?? callee;
}
