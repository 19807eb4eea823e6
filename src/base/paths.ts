import fs from "node:fs";
import path from "node:path";

/**
 * Names files from a project's folder. A tool may reach the folder through a link and its files
 * without one, or the reverse, so a file that seems to lie outside is tried again by its real path.
 */
export function createRelativePaths(
  folder: string,
  paths: path.PlatformPath = path,
  realPath: (name: string) => string = realPathOrSame,
): (fileName: string) => string {
  const known = new Map<string, string>();
  return (fileName) => {
    let relative = known.get(fileName);
    if (relative === undefined) {
      const absolute = paths.resolve(folder, fileName);
      relative = paths.relative(folder, absolute);
      const isOutside = relative.startsWith(`..${paths.sep}`) || paths.isAbsolute(relative);
      if (isOutside) relative = paths.relative(realPath(folder), realPath(absolute));
      known.set(fileName, (relative = relative.replaceAll(paths.sep, "/")));
    }
    return relative;
  };
}

/** A file that exists only in memory has no other path. */
export function realPathOrSame(name: string): string {
  try {
    return fs.realpathSync(name);
  } catch {
    return name;
  }
}

/** A folder, then each that holds it. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** With forward slashes. On Windows it is absolute if the two lie on different drives. */
export function relativePath(from: string, to: string, paths: path.PlatformPath = path): string {
  return paths.relative(from, to).replaceAll(paths.sep, "/") || ".";
}

/** Whether a path lies below a folder. On Windows, case makes no difference. */
export function isBelow(folder: string, name: string, paths: path.PlatformPath = path): boolean {
  const relative = relativePath(folder, name, paths);
  return !/^\.\.?$|^\.\.\//.test(relative) && !paths.isAbsolute(relative);
}

/** Tools spell one drive `c:` or `C:`, and following links keeps the spelling. */
export function withUpperCaseDrive(name: string, paths: path.PlatformPath = path): string {
  return paths.sep === "\\" ? name.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : name;
}

/** The one spelling of a folder, by which an install is known. */
export function canonicalPath(name: string): string {
  return withUpperCaseDrive(realPathOrSame(name));
}

/** A path as reports give it: from the current folder, with forward slashes. */
export function shownPath(name: string): string {
  return relativePath(process.cwd(), name);
}

export function isInstalled(name: string): boolean {
  return name.split(/[\\/]/).includes("node_modules");
}
