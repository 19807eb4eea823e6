import fs from "node:fs";
import path from "node:path";
import { COMPONENT, INSTALLED, type Rewrite, type Workspace } from "../../project";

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
  return file === undefined || isBlock(id, file, code) ? undefined : workspace.rewrite(file, code);
}

/** `App.vue?vue&type=script` is cut from text that is already bound, except in webpack, which loads the whole file again. */
function isBlock(id: string, file: string, code: string | undefined): boolean {
  if (code === undefined || !COMPONENT.test(file) || !/[?&](vue|svelte)&(.*&)?type=/.test(id)) return false;
  return !fs.existsSync(file) || fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "") !== code;
}
