import vm from "node:vm";
import { type NativeModules, nativeSyntax } from "../../../compiler/native-modules";
import { keepLeadingMarks } from "../../../compiler/native-text";
import type { InstalledTypeScript } from "../../installed-typescript";

/** Loads TypeScript 7's API and starts its compiler process, which ends with this one. */
export function connect({ manifest, version }: InstalledTypeScript): NativeModules {
  const load = loaderOf(manifest, version);
  const sync = load("sync") as NativeModules["sync"];
  const syntax = nativeSyntax(load("ast") as Parameters<typeof nativeSyntax>[0]);
  const api = new sync.API({ cwd: process.cwd() });
  keepLeadingMarks(api);
  return { sync, syntax, fs: load("fs") as NativeModules["fs"], api };
}

/** The API is made of ES modules. Jest replaces `require` with one that cannot load those, so Node's own is fetched from outside its sandbox. */
function loaderOf(main: string, version: string): (subpath: string) => unknown {
  const outer = vm.runInThisContext("process") as NodeJS.Process;
  if (!outer.features.require_module) {
    throw new Error(
      `TypeScript ${version}'s API needs Node 20.19, 22.12 or later, and this is ${process.version}. Update Node, or install typescript@6.`,
    );
  }
  const load = outer.getBuiltinModule("node:module").createRequire(main);
  return (subpath) => {
    try {
      return load(`typescript/${subpath}`) as unknown;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
      throw new Error(`TypeScript ${version} has no stable JavaScript API. Install typescript@7.1 or later.`, {
        cause: error,
      });
    }
  };
}
