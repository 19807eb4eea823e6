import fs from "node:fs";
import path from "node:path";
import MagicString from "magic-string";
import ts from "typescript";
import type { MovedDefaults } from "./adopt-tags";
import { scripts } from "./compare-builds";
import { descendants, parameterName } from "./parameter-names";

/**
 * Makes a folder of compiled modules record each moved default that does not arrive, and carry on with the right value,
 * so that one loss cannot hide another. Returns a function that lists the parameters recorded so far.
 *
 *     function page(size) {}
 *     function page(size = (recordMiss("'size' in page"), 20)) {}
 */
export function watchForMisses(folder: string, defaults: MovedDefaults): () => string[] {
  const log = path.join(folder, "misses.log");
  fs.writeFileSync(log, "");
  const recorder = `
    import { appendFileSync as appendMiss } from "node:fs";
    const misses = new Set();
    function recordMiss(name) {
      if (!misses.has(name)) appendMiss(${JSON.stringify(log)}, name + "\\n");
      misses.add(name);
    }`;

  const unwatched = new Set(defaults.keys());
  for (const script of scripts(folder)) {
    const fileName = path.join(folder, script);
    const file = ts.createSourceFile(fileName, fs.readFileSync(fileName, "utf8"), ts.ScriptTarget.Latest, true);
    const text = new MagicString(file.text);
    for (const parameter of descendants(file).filter(ts.isParameter)) {
      const name = parameterName(parameter);
      if (!defaults.has(name) || parameter.initializer) continue;
      text.appendLeft(parameter.end, ` = (recordMiss(${JSON.stringify(name)}), ${defaults.get(name)})`);
      unwatched.delete(name);
    }
    if (text.hasChanged()) fs.writeFileSync(fileName, text.append(recorder).toString());
  }
  if (unwatched.size > 0) throw new Error(`The output has no bare parameter for ${[...unwatched].join(", ")}.`);

  return () => [...new Set(fs.readFileSync(log, "utf8").split("\n").filter(Boolean))].sort();
}
