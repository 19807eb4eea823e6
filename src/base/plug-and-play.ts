import Module from "node:module";
import path from "node:path";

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
