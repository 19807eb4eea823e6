import path from "node:path";
import type ts from "typescript";
import { commonSourceFolder } from "../../compiler/internals";
import { isManifestCurrent, manifestProblem, shareOf, storeManifest } from "../../project/output/manifest";
import { scriptNames } from "../../project/output/script-names";
import type { Session } from "../../project/session/session";
import { MANIFEST_NAME, manifestFolder } from "../../versioning/manifest";

/** TypeScript's own code for an output file that could not be written. */
const CANNOT_WRITE = 5033;

const handled = new WeakSet<ts.Program>();

/** Brings the manifest up to date, once for each program. Call it when the program's JavaScript is written. */
export function updateManifest(session: Session): ts.Diagnostic[] {
  return update(session, () => true);
}

/**
 * The incremental builder may find no file to emit while the manifest is out of date, as when a caller
 * was deleted or only a library's version changed. Nothing tells of that, so this runs before it emits.
 */
export function updateManifestBeforeEmit(session: Session): ts.Diagnostic[] {
  const { typescript, program } = session;
  // Before TypeScript 5.6, --build emits nothing after an error.
  const stopsOnError =
    program.getCompilerOptions().noEmitOnError === true || /^5\.[0-5]$/.test(typescript.versionMajorMinor);
  return update(session, () => !stopsOnError || typescript.getPreEmitDiagnostics(program).length === 0);
}

/** `willEmit` may check the whole program, so it is asked only if the manifest has changed. */
function update(session: Session, willEmit: () => boolean): ts.Diagnostic[] {
  const { typescript, program } = session;
  const folder = outputFolder(session);
  if (folder === undefined || handled.has(program)) return [];
  handled.add(program);
  try {
    const settings = program.getCompilerOptions();
    const { configFilePath = "tsconfig.json" } = settings as { configFilePath?: string };
    const configPath = path.resolve(program.getCurrentDirectory(), configFilePath);
    const outputOf = scriptNames(settings, commonSourceFolder(program));
    const share = shareOf([{ binder: session.binder(), configPath }], { folder, outputOf });
    if (isManifestCurrent(share)) return [];
    if (willEmit()) storeManifest(share);
    else handled.delete(program);
    return [];
  } catch (error) {
    const messageText = `Could not write file '${path.join(folder, MANIFEST_NAME)}': ${manifestProblem(error)}`;
    const category = typescript.DiagnosticCategory.Error;
    return [{ file: undefined, start: undefined, length: undefined, code: CANNOT_WRITE, category, messageText }];
  }
}

/** Nothing where a program writes no JavaScript of a whole project. */
function outputFolder({ program, driver }: Session): string | undefined {
  const settings = program.getCompilerOptions();
  // `transpileModule` makes a program of one file, with these two settings.
  if (driver === "service" || (settings.noResolve && settings.isolatedModules)) return undefined;
  const folder = manifestFolder(settings);
  return folder === undefined ? undefined : path.resolve(program.getCurrentDirectory(), folder);
}
