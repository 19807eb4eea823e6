import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { Binder } from "../../src/binding";
import { ClassicCompiler } from "../../src/compiler/classic";
import { readOptions } from "../../src/project/options/read-options";
import { MANIFEST_NAME, diff, readManifest, verify } from "../../src/versioning";
import { shareOf, storeManifest } from "../../src/project/output/manifest";
import { newFolder } from "../support/folders";

export type Files = Record<string, string>;

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2015.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: true,
  types: [],
};
const builtins = new Map<string, ts.SourceFile | undefined>();

/** As the commands' `openFiles`, but all programs share the parsed default libraries. */
export function open(rootNames: string[], folder: string) {
  const disk = ts.createCompilerHost(options);
  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => folder,
    getSourceFile: (name, format) => {
      if (!path.basename(name).startsWith("lib.es")) return disk.getSourceFile(name, format);
      if (!builtins.has(name)) builtins.set(name, disk.getSourceFile(name, format));
      return builtins.get(name);
    },
  };
  return new ClassicCompiler(ts, ts.createProgram({ rootNames, options, host }));
}

/** A package's files. A lone text is its `index.d.ts`. */
export function release(name: string, version: string, files: Files | string, json: object = {}): Files {
  return {
    "package.json": JSON.stringify({ name, version, ...json }),
    ...(typeof files === "string" ? { "index.d.ts": files } : files),
  };
}

/** Packages in a temporary folder, bound in this process. */
export class Workspace {
  readonly folder = newFolder("versioning");

  path(name: string) {
    return path.join(this.folder, name);
  }

  write(folder: string, files: Files) {
    for (const [name, text] of Object.entries(files)) {
      const file = this.path(`${folder}/${name}`);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
    return this;
  }

  replace(folder: string, files: Files) {
    fs.rmSync(this.path(folder), { recursive: true, force: true });
    return this.write(folder, files);
  }

  link(name: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(this.path(target), this.path(name), "junction");
    return this;
  }

  /** Binds `source` as a file of a package, and leaves only its manifest. */
  build(folder: string, source: string, name = "main.ts") {
    const [main, out] = [this.write(folder, { [name]: source }).path(`${folder}/${name}`), this.path(`${folder}/out`)];
    const binder = new Binder(open([main], this.path(folder)), readOptions().options);
    const configPath = this.path(`${folder}/tsconfig.json`);
    storeManifest(shareOf([{ binder, configPath }], { folder: out, outputOf: () => path.join(out, "main.js") }));
    fs.rmSync(main);
    const file = path.join(out, MANIFEST_NAME);
    return fs.existsSync(file) ? readManifest(file) : undefined;
  }

  verify(folder = ".") {
    return verify(this.path(folder), open);
  }
}

/** A package `app` that has `lib` 1.0.0 installed. */
export function appWith(files: Files | string, json?: object) {
  return new Workspace()
    .write(".", release("app", "0.1.0", {}, { dependencies: { lib: "*" } }))
    .write("node_modules/lib", release("lib", "1.0.0", files, json));
}

export function diffOf(old: Files | string, current: Files | string, json?: object, currentJson = json) {
  const workspace = new Workspace()
    .write("old", release("lib", "1.0.0", old, json))
    .write("new", release("lib", "2.0.0", current, currentJson));
  return diff(workspace.path("old"), workspace.path("new"), open);
}
