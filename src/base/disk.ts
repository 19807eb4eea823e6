import fs from "node:fs";
import path from "node:path";
import { compareText } from "./text";
import { UnreadableInput } from "./unreadable-input";

/** Hears of a folder that cannot be listed, which then counts as empty. */
export type OnUnreadable = (error: UnreadableInput) => void;

/** A folder's entries, in the same order on every system. */
export function listFolder(folder: string, onUnreadable?: OnUnreadable): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  } catch (cause) {
    const problem = `it cannot be listed (${(cause as Error).message})`;
    const error = new UnreadableInput(folder, problem, "Check its permissions");
    if (!onUnreadable) throw error;
    onUnreadable(error);
    return [];
  }
}

/** The files under a folder, without those of installed packages. Links are not followed. */
export function ownFiles(
  folder: string,
  listeners: { onNodeModules?: (folder: string) => void; onUnreadable?: OnUnreadable } = {},
): string[] {
  return listFolder(folder, listeners.onUnreadable).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.name === "node_modules") listeners.onNodeModules?.(name);
    else if (entry.isDirectory()) return entry.name === ".git" ? [] : ownFiles(name, listeners);
    return entry.isFile() ? name : [];
  });
}

export function isFolder(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isDirectory();
}

export function isFile(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isFile();
}

/** A file's text as TypeScript reads it: UTF-16 if it has that byte-order mark, else UTF-8, and without the mark. */
export function readText(name: string): string {
  const bytes = fs.readFileSync(name);
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}
