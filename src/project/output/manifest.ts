import path from "node:path";
import { UnreadableInput, groupBy } from "../../base";
import type { Binder } from "../../binding";
import { MANIFEST_NAME, type Manifest, buildManifest, manifestText } from "../../versioning";
import { WriteFailure, holdsText, writeFiles } from "./write-files";

/** The manifest for an output folder. Nothing if these programs bake in no value from another package. */
export function manifestOf(binders: readonly Binder[], folder: string): string | undefined {
  return manifestText(merge(binders.flatMap((one) => (one.options.manifest && buildManifest(one, folder)) || [])));
}

export function isManifestCurrent(folder: string, text: string | undefined): boolean {
  return holdsText(path.join(folder, MANIFEST_NAME), text);
}

/** Writes or removes a folder's manifest. */
export function storeManifest(folder: string, text: string | undefined): void {
  if (!isManifestCurrent(folder, text)) writeFiles(new Map([[path.join(folder, MANIFEST_NAME), text]]));
}

/** The cause and the remedy, for what making or storing a manifest has thrown. A fault of ours is thrown on. */
export function manifestProblem(error: unknown): string {
  if (error instanceof UnreadableInput) return error.message;
  const cause = error instanceof WriteFailure ? error.cause : error;
  if (cause === error && !(error instanceof Error && "syscall" in error)) throw error;
  return `${(cause as Error).message}. Make the folder writable, or set "manifest": false.`;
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
