import { createRequire } from "node:module";
import path from "node:path";
import { type PackageVersion, ancestorsOf, isFile, readPackage, resolvePackage, versionOf } from "../../base";
import { isBefore } from "../../project/toolchain/installed-typescript";
import { type PackageManager, packageManagerOf } from "./package-manager";

/** What decides the advice for a project. Finding it loads no compiler. */
export interface Installation {
  manager: PackageManager;
  typescript: InstalledPackage | undefined;
  isNative: boolean;
  /** Whether `typescript` is a package that only leads to the compiler, which leaves ts-patch nothing to patch. */
  isAlias: boolean;
  isPlugAndPlay: boolean;
}

export interface InstalledPackage extends PackageVersion {
  folder: string;
}

export function installationOf(folder: string): Installation {
  const typescript = installed("typescript", folder);
  return {
    manager: packageManagerOf(folder),
    typescript,
    isNative: typescript?.version !== undefined && !isBefore(typescript.version, 7),
    isAlias: typescript?.name === "@typescript/typescript6",
    isPlugAndPlay: ancestorsOf(folder).some((one) => isFile(path.join(one, ".pnp.cjs"))),
  };
}

export function installed(name: string, from: string): InstalledPackage | undefined {
  const folder = process.versions.pnp === undefined ? resolvePackage(name, from) : plugAndPlayFolder(name, from);
  return folder === undefined ? undefined : { ...versionOf(readPackage(folder)), folder };
}

/** There is no `node_modules` to look in. */
function plugAndPlayFolder(name: string, from: string): string | undefined {
  const issuer = path.join(from, "package.json");
  try {
    const api = createRequire(issuer)("pnpapi") as { resolveToUnqualified(name: string, issuer: string): string };
    return api.resolveToUnqualified(name, issuer);
  } catch {
    // Yarn throws for a package that the project does not declare.
    return undefined;
  }
}
