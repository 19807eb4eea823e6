import path from "node:path";
import { isFile, memoize, ownFiles } from "../../base";
import type { RecordedSite } from "../manifest/format";
import { isDeclarationFile } from "../surface/entry-points";

/** Gives a call's script, if its source has been deleted. */
export type OrphanOf = (site: RecordedSite) => string | undefined;

/** For a manifest in a folder. Built code may be deployed without any of its sources, and none is deleted then. */
export function findOrphans(folder: string): OrphanOf {
  const hasSources = memoize((tree: string) =>
    ownFiles(tree, { onUnreadable: () => {} }).some((name) => /\.[cm]?tsx?$/.test(name) && !isDeclarationFile(name)),
  );
  return ({ file, project, output }) => {
    if (project === undefined || output === undefined) return undefined;
    const config = path.resolve(folder, project);
    if (!isFile(config) || isFile(path.resolve(config, "..", file))) return undefined;
    const tree = /^(\.\.\/)*[^/]*\//.exec(file)?.[0] ?? ".";
    return hasSources(path.resolve(config, "..", tree)) ? path.resolve(folder, output) : undefined;
  };
}
