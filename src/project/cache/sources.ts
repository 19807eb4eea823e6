import path from "node:path";
import { isFolder } from "../../base";
import { SCRIPT, TYPESCRIPT } from "../file-kinds";
import { searchedEntries } from "../live/disk-record";

/** The scripts under a folder that a wildcard would find, sorted. Declaration files are not among them. */
export function scriptsUnder(root: string, withJavaScript: boolean): string[] {
  const wanted = withJavaScript ? SCRIPT : TYPESCRIPT;
  const inFolder = (folder: string): string[] =>
    searchedEntries(folder).flatMap((entry) => {
      const name = path.join(folder, entry.name);
      return entry.isDirectory() ? inFolder(name) : wanted.test(name) && !/\.d\.[cm]?ts$/.test(name) ? name : [];
    });
  return isFolder(root) ? inFolder(root).sort() : [];
}
