import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isFile, realPathOrSame, shownPath } from "../../base";
import { isRefusal, patiently } from "./file-locks";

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

interface Planned {
  target: string;
  content: string | Uint8Array;
  /** The file that takes the target's place. Without one, the target is written in place. */
  draft?: string;
}

/**
 * Writes all of the files or none: each goes beside its place first, and takes that place only when the
 * last has been written. So a reader sees an old file or a new one, never a part, and processes may race.
 *
 * The result is that of writing in place, as tsc does: links are followed, the mode and the owner stay, and a read-only
 * file is refused. Where a new file could not give that result, the old one is written in place, after the drafts.
 */
export function writeFiles(files: FileContents): void {
  const planned: Planned[] = [];
  const newFolders: string[] = [];
  const folders = new Set<string>();
  const batch = randomUUID();
  const attempt = patiently();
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
      const plan: Planned = { target, content };
      planned.push(plan);
      if (!canBeReplaced(target, old)) continue;
      plan.draft = path.join(path.dirname(target), `.${batch}-${planned.length}.tmp`);
      try {
        fs.writeFileSync(plan.draft, content, { flag: "wx", mode: old?.mode });
        if (old) inherit(plan.draft, old);
      } catch (error) {
        // The folder takes no new file, or the owner cannot be kept.
        if (!old || !isRefusal(error)) throw error;
        if (fs.existsSync(plan.draft)) fs.rmSync(plan.draft);
        plan.draft = undefined;
      }
    }
    // Writing is likelier to fail than renaming, so it comes while nothing else has changed.
    for (const { target, content, draft } of planned)
      if (draft === undefined) attempt(() => fs.writeFileSync((current = target), content));
    newFolders.length = 0;
    for (const { target, content, draft } of planned) {
      if (draft === undefined) continue;
      try {
        attempt(() => fs.renameSync(draft, (current = target)));
      } catch (error) {
        // A mounted file, or one that is open on Windows, may still be written.
        if (!isRefusal(error)) throw error;
        fs.writeFileSync(target, content);
        fs.rmSync(draft);
      }
    }
    for (const [name, content] of files)
      if (content === undefined) attempt(() => fs.rmSync((current = name), { force: true }));
  } catch (error) {
    for (const name of [...planned.flatMap(({ draft }) => draft ?? []), ...newFolders])
      if (fs.existsSync(name)) fs.rmSync(name, { force: true, recursive: true });
    const { code, message } = error as NodeJS.ErrnoException;
    throw new WriteFailure(current, code ?? message, { cause: error });
  }
}

/** Not a file with other hard links, a device such as /dev/null, or a link to a file that is yet to be made. */
function canBeReplaced(target: string, old: fs.Stats | undefined): boolean {
  return old ? old.isFile() && old.nlink <= 1 : !fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
}

function inherit(draft: string, { mode, uid, gid }: fs.Stats): void {
  const made = fs.statSync(draft);
  // This clears the set-id bits, so the mode comes after it.
  if (made.uid !== uid || made.gid !== gid) fs.chownSync(draft, uid, gid);
  fs.chmodSync(draft, mode);
}

/** Whether a file holds this text, or with `undefined`, whether there is none. */
export function holdsText(name: string, text: string | undefined): boolean {
  return isFile(name) ? text !== undefined && fs.readFileSync(name).equals(Buffer.from(text)) : text === undefined;
}
