import path from "node:path";
import {
  type OnUnreadable,
  canonicalPath,
  compareText,
  dependenciesOf,
  isBelow,
  isFolder,
  isInstalled,
  listFolder,
  ownFiles,
  packageAround,
  readPackage,
  resolvePackage,
} from "../../base";
import { MANIFEST_NAME } from "../manifest/format";

/**
 * The real paths of the manifests under a folder and in the packages that it depends on.
 *
 * Declared dependencies are resolved as well as `node_modules` listed, since pnpm and workspaces
 * put them beside or above the package that needs them.
 */
export function findManifests(root: string, onUnreadable: OnUnreadable): string[] {
  const manifests = new Set<string>();
  const folders = new Set([root]);
  const addInstalled = (modules: string): void => {
    for (const { name } of isFolder(modules) ? listFolder(modules) : []) {
      const folder = path.join(modules, name);
      if (name.startsWith("@") && path.basename(modules) === "node_modules") addInstalled(folder);
      else if (!name.startsWith(".") && isFolder(folder)) folders.add(canonicalPath(folder));
    }
  };
  for (const folder of folders) {
    // What a linked package has installed for its own development is not this project's concern.
    const isLinked = !isInstalled(folder) && folder !== root && !isBelow(root, folder);
    for (const file of ownFiles(folder, { onNodeModules: isLinked ? undefined : addInstalled, onUnreadable })) {
      if (path.basename(file) === MANIFEST_NAME) manifests.add(file);
    }
    const isRoot = folder === root;
    const owner = (isRoot ? packageAround(folder) : undefined) ?? readPackage(folder);
    for (const name of dependenciesOf(owner, isRoot)) folders.add(resolvePackage(name, folder) ?? root);
  }
  return [...manifests].sort(compareText);
}
