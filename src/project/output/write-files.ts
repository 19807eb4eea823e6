import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isFile, realPathOrSame, shownPath } from "../../base";

/** A file that could not be written. The caller knows the remedy. */
export class WriteFailure extends Error {
  constructor(
    readonly file: string,
    /** The system's code, such as `EACCES`, or a few words. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${shownPath(file)} could not be written (${reason})`, options);
  }
}

/** What each file should hold. One with `undefined` is removed. */
export type FileContents = ReadonlyMap<string, string | Uint8Array | undefined>;

/**
 * Writes all of the files or none: each goes beside its place first, and takes that place only when the
 * last has been written. So a reader sees an old file or a new one, never a part, and processes may race.
 *
 * As when a file is written in place, a link is followed, the mode and the owner stay, and a read-only file is refused.
 */
export function writeFiles(files: FileContents): void {
  const drafts = new Map<string, string>();
  const newFolders: string[] = [];
  const folders = new Set<string>();
  const batch = randomUUID();
  let current = "";
  try {
    for (const [name, content] of files) {
      if (content === undefined) continue;
      const folder = path.dirname((current = name));
      const created = folders.has(folder) ? undefined : fs.mkdirSync(folder, { recursive: true });
      if (created !== undefined) newFolders.push(created);
      folders.add(folder);
      const old = fs.statSync(name, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw new Error("a folder has that name");
      const target = old ? realPathOrSame(name) : name;
      if (old) fs.accessSync(target, fs.constants.W_OK);
      const draft = path.join(path.dirname(target), `.${batch}-${drafts.size}.tmp`);
      drafts.set(draft, target);
      fs.writeFileSync(draft, content, { flag: "wx", mode: old?.mode });
      if (old) inherit(draft, old);
    }
    newFolders.length = 0;
    for (const [draft, target] of drafts) fs.renameSync(draft, (current = target));
    for (const [name, content] of files) if (content === undefined) fs.rmSync((current = name), { force: true });
  } catch (error) {
    for (const name of [...drafts.keys(), ...newFolders].filter((one) => fs.existsSync(one)))
      fs.rmSync(name, { force: true, recursive: true });
    const { code, message } = error as NodeJS.ErrnoException;
    throw new WriteFailure(current, code ?? message, { cause: error });
  }
}

function inherit(draft: string, { mode, uid, gid }: fs.Stats): void {
  // Only root can give a file away. That clears the set-id bits, so the mode comes after it.
  if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
  fs.chmodSync(draft, mode);
}

/** Whether a file holds this text, or with `undefined`, whether there is none. */
export function holdsText(name: string, text: string | undefined): boolean {
  return isFile(name) ? text !== undefined && fs.readFileSync(name).equals(Buffer.from(text)) : text === undefined;
}
