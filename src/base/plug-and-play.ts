import Module from "node:module";
import path from "node:path";
import { isFile, listFolder } from "./disk";
import { ancestorsOf } from "./paths";

/** What Yarn adds to `Module` in the processes that it starts. */
interface PatchedModule {
  findPnpApi?(from: string): {
    resolveToUnqualified(name: string, from: string, options: { considerBuiltins: boolean }): string | null;
  } | null;
}

/** Finds the folders of packages for code in `from`, if this process runs under Yarn Plug'n'Play and that covers it. */
export function plugAndPlayFor(from: string): ((name: string) => string | undefined) | undefined {
  const issuer = path.join(from, path.sep);
  const api = (Module as PatchedModule).findPnpApi?.(issuer);
  if (!api) return undefined;
  return (name) => {
    try {
      const folder = api.resolveToUnqualified(name, issuer, { considerBuiltins: false });
      return folder === null ? undefined : path.resolve(folder);
    } catch {
      // It throws for a package that is not a dependency.
      return undefined;
    }
  };
}

/** The file that describes the Plug'n'Play install which covers a folder, if this process cannot read that install. */
export function unloadedPlugAndPlay(folder: string): string | undefined {
  if (plugAndPlayFor(folder)) return undefined;
  for (const ancestor of ancestorsOf(folder)) {
    const file = [".pnp.cjs", ".pnp.js"].map((name) => path.join(ancestor, name)).find(isFile);
    if (file) return file;
    // Tools keep caches there under any installer.
    const modules = listFolder(path.join(ancestor, "node_modules"), () => {});
    if (modules.some(({ name }) => !name.startsWith("."))) return undefined;
  }
  return undefined;
}
