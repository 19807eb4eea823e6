import path from "node:path";
import { packageTypeOf } from "../base";

/** How a caller reads a package.json. */
export interface Resolution {
  mode: "import" | "require";
  /** Beside `types` and the mode. Without them the caller reads no `exports`, as under `node10`. */
  conditions: readonly string[] | undefined;
}

/** A caller's import of one of a package's subpaths. */
export interface PackageImport extends Resolution {
  /** `.` or `./mail`. */
  subpath: string;
}

/** The options that decide a resolution. Every compiler numbers their values alike. */
interface ModuleOptions {
  module?: number;
  moduleResolution?: number;
  resolvePackageJsonExports?: boolean;
  customConditions?: readonly string[];
}

const MODULE = { commonJs: 1, node16: 100, preserve: 200 };
const RESOLUTION = { node16: 3, nodeNext: 99, bundler: 100 };

/** How a file's `import` statements resolve. Before TypeScript 6, most kinds of module imply `node10`. */
export function resolutionIn(fileName: string, options: ModuleOptions, impliesBundler: boolean): Resolution {
  const { module = 0, moduleResolution, resolvePackageJsonExports, customConditions = [] } = options;
  const isNode =
    moduleResolution === undefined
      ? module >= MODULE.node16 && module < MODULE.preserve
      : moduleResolution === RESOLUTION.node16 || moduleResolution === RESOLUTION.nodeNext;
  const isBundler =
    moduleResolution === undefined
      ? impliesBundler || module === MODULE.preserve
      : moduleResolution === RESOLUTION.bundler;
  if (!isNode && (!isBundler || resolvePackageJsonExports === false)) return { mode: "require", conditions: undefined };
  const letter = /\.([cm])[jt]s$/.exec(fileName)?.[1];
  const isScript = isNode ? packageTypeOf(fileName) === "commonjs" : module === MODULE.commonJs;
  return {
    mode: (letter ? letter === "c" : isScript) ? "require" : "import",
    conditions: [...(isNode ? ["node"] : []), ...customConditions],
  };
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
