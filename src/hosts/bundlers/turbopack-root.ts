import { createRequire } from "node:module";
import path from "node:path";
import { type Message, type Rewrite, setupMessage } from "../../project";
import type { Context } from "./loader-context";

interface FindRoot {
  findRootDirAndLockFiles?(folder: string): { rootDir: string };
  /** Next 15.3. */
  findRootDir?(folder: string): string | undefined;
}

const inferred = new Map<string, string>();

/**
 * Turbopack fails a module that depends on a file outside its root, as a linked package can be, and does not tell
 * a loader where that root is. Nothing under another tool.
 */
export function turbopackRoot(context: Context, configured: string | undefined): string | undefined {
  if ((context._module as { __reserved?: string } | undefined)?.__reserved !== "TurbopackContext") return undefined;
  const folder = context.rootContext;
  if (configured !== undefined) return path.resolve(folder, configured);
  const root = inferred.get(folder) ?? inferRoot(folder);
  inferred.set(folder, root);
  return root;
}

/** Next's rule differs between its versions, so it is asked. Any root holds the project's folder. */
function inferRoot(folder: string): string {
  try {
    const next = createRequire(path.join(folder, "package.json"))("next/dist/lib/find-root") as FindRoot;
    return next.findRootDirAndLockFiles?.(folder).rootDir ?? next.findRootDir?.(folder) ?? folder;
  } catch {
    return folder;
  }
}

export function isWithin(root: string | undefined, file: string): boolean {
  return root === undefined || file.startsWith(path.join(root, path.sep));
}

export function unwatchedValues(root: string | undefined, { file, reads, output }: Rewrite): Message[] {
  const outside = output && reads.find((one) => !isWithin(root, one));
  if (outside === undefined) return [];
  const problem = `A call takes a value from ${outside}, which is outside Turbopack's root, so its cache will miss an edit there. Set "turbopack.root" to a folder that holds both files.`;
  return [setupMessage("incomplete-setup", problem, file, "warning")];
}
