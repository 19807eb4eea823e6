import fs from "node:fs";
import path from "node:path";
import { type Message, type ProgramBindings, setupMessage } from "../../project/cache";
import type { JestConfig } from "./jest-settings";

/**
 * The imports of TypeScript sources that Jest can follow and the compiler cannot. Their names are `any`,
 * so no call of one is bound, and under `isolatedModules` nothing else would say so.
 */
export function untypedImports(unresolved: ProgramBindings["unresolved"], config: JestConfig): Message[] {
  return unresolved.flatMap(({ specifier, place }) => {
    if (!placesOf(specifier, place.file, config).some(isSource)) return [];
    const message = `TypeScript cannot resolve ${JSON.stringify(specifier)}, so there is no type information for what it imports, and those calls are left alone. Give the import the extension that "moduleResolution" asks for, or add it to "paths" in the tsconfig.`;
    return { ...setupMessage("incomplete-setup", message, undefined), place };
  });
}

/** Where Jest looks for a module, short of `node_modules`. */
function placesOf(
  specifier: string,
  importer: string,
  { moduleNameMapper = [], modulePaths = [] }: JestConfig,
): string[] {
  const mapped = moduleNameMapper.flatMap(([pattern, targets]) => {
    const match = new RegExp(pattern).exec(specifier);
    const filled = (target: string): string => target.replace(/\$(\d+)/g, (_, index) => match?.[Number(index)] ?? "");
    // A pattern without a group stands a stub in for styles or images, which have no calls to bind.
    return match
      ? [targets]
          .flat()
          .filter((target) => !isAsset(specifier) || /\$\d/.test(target))
          .map(filled)
      : [];
  });
  return [specifier, ...mapped].flatMap((name) =>
    (name.startsWith(".") || path.isAbsolute(name) ? [path.dirname(importer)] : modulePaths).map((folder) =>
      path.resolve(folder, name),
    ),
  );
}

function isAsset(specifier: string): boolean {
  return !/^(\.[cm]?[jt]sx?)?$/.test(path.extname(specifier));
}

function isSource(place: string): boolean {
  const stem = place.replace(/\.[cm]?[jt]sx?$/, "");
  return [".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx"].some((ending) => fs.existsSync(stem + ending));
}
