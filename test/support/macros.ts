import fs from "node:fs";
import { build } from "./in-memory";

/** The package's macros as a dependency of an in-memory program. */
export const macrosPackage = {
  "node_modules/ts-inline-defaults/macros.d.ts": fs.readFileSync(
    require.resolve("../../dist/entries/macros.d.ts"),
    "utf8",
  ),
};

export const IMPORT = 'import { named, argumentsOf, parametersOf } from "ts-inline-defaults/macros";\n';

export function buildWithMacros(sources, options = {}) {
  return build(
    { ...macrosPackage, ...(typeof sources === "string" ? { "main.ts": IMPORT + sources } : sources) },
    options,
  );
}

/** What a program prints, once it is seen to build cleanly and to print the same through the text rewriter. */
export function printed(sources, options = {}) {
  const built = buildWithMacros(sources, options);
  expect(built.messages).toEqual([]);
  const lines = built.run();
  expect(built.runRewritten()).toEqual(lines);
  return lines.join("\n");
}
