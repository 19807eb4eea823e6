import path from "node:path";
import type ts from "typescript";
import { PACKAGE_NAME, isFile, lazy, shownPath } from "../../base";
import { formatMessage, setupMessage } from "../../project/messages";
import { forgetServed, isServed } from "../../project/served-files";

/**
 * Whether `transpileModule`, or ts-node's copy of it, made the program. Nothing may be bound there: an override
 * in another file is out of sight, and so is every imported tag.
 */
export function seesOneFile(program: ts.Program): boolean {
  const { noResolve, suppressOutputPathCheck } = program.getCompilerOptions();
  return noResolve === true && suppressOutputPathCheck === true;
}

let hasReported = false;

/**
 * Says once that the set-up is at fault, at the first file that a build would have changed. The file is not bound
 * from the whole project instead, because the tool's cache would keep it after an imported default has changed.
 */
export function reportIfUnbound(program: ts.Program): void {
  const file = program.getSourceFile(program.getRootFileNames()[0] ?? "");
  if (hasReported || !file || isServed(file.fileName) || lacksNothing(file)) return;
  hasReported = true;
  const problem = `The compiler sees one file at a time (transpileOnly, isolatedModules in ts-jest, or transpileModule), so no call is bound and no tag arrives, first in ${shownPath(path.resolve(file.fileName))}. Turn that mode off, or bind before it: node --import ${PACKAGE_NAME}/register, "${PACKAGE_NAME}/jest" or a bundler's plugin.`;
  // Standard output belongs to the program that is being run.
  process.stderr.write(`${formatMessage(setupMessage("incomplete-setup", problem, undefined))}\n`);
}

const workspace = lazy(() => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a build of a whole program has no use for it
  const { Workspace } = require("../../project") as typeof import("../../project");
  return new Workspace(process.cwd(), undefined);
});

/** Whether the file has nothing to bind, or came already bound, as from another thread or a cache. */
function lacksNothing({ fileName, text }: ts.SourceFile): boolean {
  const name = path.resolve(fileName);
  if (!isFile(name)) return false;
  workspace().detectChanges();
  const rewrite = workspace().rewrite(name);
  forgetServed(name);
  if (rewrite && rewrite.errors.length > 0) return false;
  // A host may have appended a source map.
  return !rewrite?.output || text.replace(/^\uFEFF/, "").startsWith(rewrite.output.code);
}
