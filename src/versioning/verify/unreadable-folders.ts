import path from "node:path";
import { ancestorsOf, isBelow, isFile, isInstalled, isRecord, listFolder, packageAround } from "../../base";
import { MANIFEST_NAME } from "../manifest/format";
import { branchesOf } from "../surface/sides";

/** The folder that a tsconfig's manifest goes to, if it can be told. */
export type OutputFolderOf = (configPath: string) => string | undefined;

/** Whether a folder that cannot be listed may hold built code, as far as the files around it say. */
export function mayHoldOutput(folder: string, root: string, outputFolderOf: OutputFolderOf): boolean {
  if (folder === root || isInstalled(path.relative(root, folder)) || isFile(path.join(folder, MANIFEST_NAME)))
    return true;
  const owner = packageAround(path.dirname(folder));
  const { main, module, bin, exports, files, workspaces } = owner?.json ?? {};
  const named = branchesOf([main, module, bin, exports, files]).map(({ target }) => target.replace(/\*.*/, ""));
  const members = branchesOf(isRecord(workspaces) ? workspaces.packages : workspaces).map(({ target }) => target);
  const configs = ancestorsOf(path.dirname(folder))
    .filter((one) => one === root || isBelow(root, one))
    .flatMap((one) =>
      listFolder(one).flatMap(({ name }) => (/^tsconfig.*\.json$/.test(name) ? path.join(one, name) : [])),
    );
  const from = (name: string): string => path.resolve(owner?.folder ?? root, name);
  const outputs = [...[...named, ...members].map(from), ...configs.flatMap((one) => outputFolderOf(one) ?? [])];
  return (
    outputs.some((output) => path.relative(folder, output) === "" || isBelow(folder, output)) ||
    members.some((pattern) => from(pattern) === path.join(path.dirname(folder), "*"))
  );
}
