import { createRequire } from "node:module";
import path from "node:path";
import { PACKAGE_NAME } from "../../base";
import type { TypeScript } from "../../compiler/classic";

export interface InstalledTypeScript {
  /** Its package.json. */
  manifest: string;
  version: string;
  /** TypeScript 7 and later, which is a native program with another API. */
  isNative: boolean;
}

/** The TypeScript of the project in a folder, or else the one beside this package. Nothing of it is loaded. */
export function findTypeScript(folder: string = process.cwd()): InstalledTypeScript {
  for (const load of [createRequire(path.resolve(folder, "package.json")), require]) {
    try {
      const manifest = load.resolve("typescript/package.json");
      const { version } = load(manifest) as { version: string };
      return { manifest, version, isNative: !isBefore(version, 7) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(`${PACKAGE_NAME} found no TypeScript from ${folder}. Install it: npm install --save-dev typescript`);
}

/** The project's own TypeScript, for hosts that are not handed one. It must have the JavaScript compiler's API. */
export function loadTypeScript(folder?: string): TypeScript {
  const { manifest, version, isNative } = findTypeScript(folder);
  if (isNative) {
    throw new Error(
      `TypeScript ${version} has no transformer API. Build with "${PACKAGE_NAME} build", or install typescript@6.`,
    );
  }
  if (!isSupported(version)) {
    throw new Error(`${PACKAGE_NAME} needs TypeScript ${SUPPORTED_VERSIONS}, and found ${version}. Update typescript.`);
  }
  return createRequire(manifest)(path.dirname(manifest)) as TypeScript;
}

export const SUPPORTED_VERSIONS = "5.4 to 6, or 7.1 or later";

/** 7.0 has no stable JavaScript API. */
export function isSupported(version: string): boolean {
  return !isBefore(version, 5, 4) && (isBefore(version, 7) || !isBefore(version, 7, 1));
}

export function isBefore(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split(".").map(Number);
  return ownMajor < major || (ownMajor === major && ownMinor < minor);
}
