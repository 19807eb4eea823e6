import path from "node:path";
import { compileInMemory } from "../../src/hosts/testing/compile";
import { NativeToolchain } from "../../src/project/toolchain/native/toolchain";
import { dependency } from "./folders";

let toolchain;

/** TypeScript 7, whose process is started on first use. */
export function nativeToolchain(): NativeToolchain {
  const manifest = path.join(dependency("typescript-7"), "package.json");
  return (toolchain ??= new NativeToolchain({ manifest, version: "7", isNative: true }));
}

export function compileOnSeven(files, options = {}) {
  return compileInMemory(nativeToolchain(), files, options);
}

/** Compares what TypeScript 6 made of some arguments of `compile` with what 7 makes of them. */
export function expectSameOnSeven([files, options], onSix): void {
  const comparable = (result) => ({
    diagnostics: result.diagnostics,
    // The two print the same tree with other line breaks, and a lone parameter with or without parentheses.
    files: Object.entries<string>(result.files)
      .filter(([name]) => !name.endsWith(".map"))
      .map(([name, text]) => [name, text.replaceAll("(a0) =>", "a0 =>").replace(/\n\s*/g, " ")])
      .sort(),
  });
  expect(comparable(compileOnSeven(files, options))).toEqual(comparable(onSix));
}

/** What TypeScript 7 alone emits for in-memory sources. */
export function plainOnSeven(files: Record<string, string>, compilerOptions: object): Record<string, string> {
  const { api, fs } = nativeToolchain().native;
  const entries = Object.entries(files).map(([name, text]) => [`/project/${name}`, text] as const);
  const json = { compilerOptions, files: Object.keys(files) };
  const { fileNames, options } = api.parseJsonConfigFileContent(json, { configDirectory: "/project" });
  const snapshot = api.createSnapshot({
    fileSystem: fs.createFileSystemLayer(entries),
    createPrograms: [{ rootFiles: fileNames, compilerOptions: options }],
  });
  const { outputFiles } = snapshot.operation.createdPrograms[0].emitToString();
  snapshot.dispose();
  return Object.fromEntries([...outputFiles].map(([name, { text }]) => [name.replace("/project/", ""), text]));
}
