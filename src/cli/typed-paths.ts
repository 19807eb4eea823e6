import fs from "node:fs";
import { UnreadableInput } from "../base";

/** A path as it was typed, which must exist. Backslashes separate folders on any system, unless a name has one. */
export function existingPath(typed: string, remedy: string): string {
  const found = [typed, typed.replaceAll("\\", "/")].find((name) => fs.existsSync(name));
  if (found === undefined) throw new UnreadableInput(typed || '""', "There is no such file or folder", remedy);
  return found;
}
