import fs from "node:fs";
import path from "node:path";
import { INSTALLED, type Rewrite, type Workspace } from "../../project";

/** With these, an import gives a file's text or address, and none of its code. */
const NOT_CODE = /[?&](raw|url|worker|sharedworker)(&|$)/;

/** The user's own file behind a module. Nothing for a virtual module or a dependency. */
export function fileOf(id: string): string | undefined {
  if (id.includes("\0") || !path.isAbsolute(id) || INSTALLED.test(id) || NOT_CODE.test(id)) return undefined;
  // A folder's name may hold `?` or `#` too.
  const file = /[?#]/.test(id) && !fs.existsSync(id) ? id.replace(/(?<=\.\w+)(\?.*|#[^/\\]*)$/, "") : id;
  return path.resolve(file);
}

/** What becomes of a module, by the id that a bundler gives it. */
export function rewriteModule(workspace: Workspace, id: string, code?: string): Rewrite | undefined {
  const file = fileOf(id);
  return file === undefined ? undefined : workspace.rewrite(file, code);
}
