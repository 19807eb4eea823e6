import path from "node:path";
import { groupBy } from "../../program";
import {
  MANIFEST_NAME,
  type Manifest,
  UnreadableInput,
  buildManifest,
  manifestText,
  storeManifest,
} from "../../versioning";
import type { Bundle } from "./bundle";
import { failure, setupMessage } from "./messages";

/** The manifest for a bundle's output folder. Nothing if it bakes in no value from another package. */
export function bundleManifest(bundle: Bundle, folder: string): string | undefined {
  return explainingFaults(folder, () => {
    const binders = bundle.projects().map((project) => project.snapshot().binder);
    return manifestText(merge(binders.flatMap((one) => (one.options.manifest && buildManifest(one, folder)) || [])));
  });
}

export function storeBundleManifest(bundle: Bundle, folder: string): void {
  const text = bundleManifest(bundle, folder);
  if (bundle.projects().length > 0) explainingFaults(folder, () => storeManifest(folder, text));
}

/** A bundle may draw on several projects, and has one folder. */
function merge(manifests: readonly Manifest[]): Manifest | undefined {
  const [first] = manifests;
  if (!first || manifests.length === 1) return first;
  const packages = unite(
    manifests.flatMap((manifest) => manifest.packages),
    "values",
  ).map((one) => ({
    ...one,
    values: unite(one.values, "sites").map((value) => ({
      ...value,
      sites: [...new Map(value.sites.map((site) => [JSON.stringify(site), site])).values()],
    })),
  }));
  return { ...first, packages };
}

/** Makes one of the items that differ only in a list, and joins their lists. */
function unite<List extends string, Item extends Record<List, unknown[]>>(items: readonly Item[], list: List): Item[] {
  return [...groupBy(items, (item) => JSON.stringify({ ...item, [list]: [] })).values()].map((group) => ({
    ...(group[0] as Item),
    [list]: group.flatMap((item) => item[list]),
  }));
}

function explainingFaults<Result>(folder: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const isFileError = error instanceof Error && "syscall" in error;
    if (!isFileError && !(error instanceof UnreadableInput)) throw error;
    const remedy = isFileError ? `. Make the folder writable, or set "manifest": false.` : "";
    const problem = `The manifest could not be written: ${error.message}${remedy}`;
    throw failure([setupMessage("incomplete-setup", problem, path.join(folder, MANIFEST_NAME), "error")]);
  }
}
