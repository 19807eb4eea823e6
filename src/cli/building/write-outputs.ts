import fs from "node:fs";
import path from "node:path";
import { realPathOrSame } from "../../compiler/paths";
import { shownPath } from "../typed-paths";

/**
 * Writes all of a project's files or none: each goes beside its place first, and takes that place only
 * when the last has been written. A file whose text is `undefined` is removed.
 */
export function writeOutputs(files: ReadonlyMap<string, string | undefined>): void {
  const drafts = new Map<string, string>();
  const newFolders: string[] = [];
  const folders = new Set<string>();
  let current = "";
  try {
    for (const [name, text] of files) {
      if (text === undefined) continue;
      current = name;
      const folder = path.dirname(name);
      const created = folders.has(folder) ? undefined : fs.mkdirSync(folder, { recursive: true });
      if (created !== undefined) newFolders.push(created);
      folders.add(folder);
      const old = fs.statSync(name, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw new Error("a folder has that name");
      // As when tsc writes in place, a link is followed and a script stays executable.
      const target = old ? realPathOrSame(name) : name;
      const draft = path.join(path.dirname(target), `.${process.pid}-${drafts.size}.tmp`);
      drafts.set(draft, target);
      fs.writeFileSync(draft, text);
      if (old) fs.chmodSync(draft, old.mode);
    }
    newFolders.length = 0;
    for (const [draft, target] of drafts) fs.renameSync(draft, (current = target));
    for (const [name, text] of files) if (text === undefined) fs.rmSync((current = name), { force: true });
  } catch (error) {
    for (const name of [...drafts.keys(), ...newFolders]) fs.rmSync(name, { force: true, recursive: true });
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      `${shownPath(current)} could not be written (${code ?? message}). Make that path a writable file, or choose another outDir.`,
      { cause: error },
    );
  }
}
