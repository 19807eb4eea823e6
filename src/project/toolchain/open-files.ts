import path from "node:path";
import type { Compiler } from "../../compiler";
import { sharedToolchains } from ".";

/** The most lenient resolution: it follows `exports`, and needs no file extensions. */
const LENIENT = { target: "esnext", lib: ["esnext"], module: "preserve", moduleResolution: "bundler" };

/** A program over some declaration files and all that they import. Paths are relative to `folder`. */
export function openFiles(rootFiles: readonly string[], folder: string): Compiler {
  const names = rootFiles.map((name) => path.resolve(folder, name));
  // `folder` may be an unpacked tarball, from which no code may be loaded.
  return sharedToolchains
    .for()
    .compileFiles(path.resolve(folder), names, { ...LENIENT, strict: true, types: [], noEmit: true })
    .compiler();
}
