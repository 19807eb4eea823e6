import path from "node:path";
import { relativePath } from "../../base";

/** A path as a manifest holds it. Nothing if it lies on another drive, which only an absolute path could say. */
export function storedPath(from: string, to: string, paths: path.PlatformPath = path): string | undefined {
  const relative = relativePath(from, to, paths);
  return path.win32.isAbsolute(relative) ? undefined : relative;
}

/** A call's file is only shown, so one on another drive goes without the drive. */
export function withoutRoot(name: string): string {
  return name.slice(path.win32.parse(name).root.length);
}
