import path from "node:path";

/** A caller's import of one of a package's subpaths. */
export interface PackageImport {
  /** `.` or `./mail`. */
  subpath: string;
  mode: "import" | "require";
  /** Beside `types` and the mode. Without them the caller reads no `exports`, as under `node10`. */
  conditions: readonly string[] | undefined;
}

/**
 * A caller that exists only in memory, with one package installed. A package is resolved from there,
 * since a release or a linked folder lies in no `node_modules`, and its name may lead to another copy.
 */
export const CALLER_FOLDER = path.resolve("/ts-inline-defaults-caller").replaceAll(path.sep, "/");
export const INSTALL_FOLDER = `${CALLER_FOLDER}/node_modules/package`;

export function specifierOf({ subpath }: PackageImport): string {
  return `package${subpath.slice(1)}`;
}

/** The options that both compilers spell alike. */
export function resolutionOptions({ conditions }: PackageImport): object {
  return { preserveSymlinks: true, resolvePackageJsonExports: !!conditions, customConditions: conditions ?? [] };
}

/** The path within the package, if the resolved file has types. */
export function typedFileOf(resolved: string | undefined): string | undefined {
  const isTyped = resolved?.startsWith(`${INSTALL_FOLDER}/`) && /\.[cm]?tsx?$/.test(resolved);
  return isTyped ? resolved?.slice(INSTALL_FOLDER.length + 1) : undefined;
}
