import { compareText, groupBy } from "../../base";
import { MANIFEST_FORMAT, type Manifest, type RecordedPackage, type RecordedSite } from "./format";

/** Joins what is alike and sorts it, so that the order of builds changes no byte. Nothing if there is no call. */
export function manifestFrom(packages: readonly RecordedPackage[]): Manifest | undefined {
  const united = unite(packages, "values").flatMap((one) => {
    const values = unite(one.values, "sites")
      .filter(({ sites }) => sites.length > 0)
      .map((value) => ({ ...value, sites: inOrder(value.sites) }));
    const keyOf = ({ declaration, parameter, value, ...rest }: (typeof values)[number]): unknown => [
      declaration,
      parameter?.position,
      value,
      rest,
    ];
    return values.length > 0 ? { ...one, values: sorted(values, keyOf) } : [];
  });
  if (united.length === 0) return undefined;
  return { format: MANIFEST_FORMAT, packages: sorted(united, (one) => [one.name, one.route, one.folder, one.version]) };
}

/** A manifest's packages, with only some of the calls. */
export function withSites({ packages }: Manifest, keeps: (site: RecordedSite) => boolean): RecordedPackage[] {
  return packages.map((one) => ({
    ...one,
    values: one.values.map((value) => ({ ...value, sites: value.sites.filter(keeps) })),
  }));
}

/** Makes one of the items that differ only in a list, and joins their lists. */
function unite<List extends string, Item extends Record<List, unknown[]>>(items: readonly Item[], list: List): Item[] {
  return [...groupBy(items, (item) => JSON.stringify({ ...item, [list]: [] })).values()].map((group) => ({
    ...(group[0] as Item),
    [list]: group.flatMap((item) => item[list]),
  }));
}

function inOrder(sites: readonly RecordedSite[]): RecordedSite[] {
  return [...new Map(sites.map((site) => [JSON.stringify(site), site]))]
    .sort(
      ([textA, a], [textB, b]) =>
        compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(textA, textB),
    )
    .map(([, site]) => site);
}

function sorted<Value>(values: Value[], keyOf: (value: Value) => unknown): Value[] {
  return values
    .map((value) => ({ value, key: JSON.stringify(keyOf(value)) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ value }) => value);
}
