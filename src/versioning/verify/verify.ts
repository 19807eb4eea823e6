import fs from "node:fs";
import path from "node:path";
import {
  UnreadableInput,
  addTo,
  canonicalPath,
  isFile,
  isFolder,
  isInstalled,
  memoize,
  packageAround,
  printable,
  readPackage,
  relativePath,
  unloadedPlugAndPlay,
  versionOf,
} from "../../base";
import { type RecordedPackage, type RecordedSite, type RecordedValue, readManifest } from "../manifest/format";
import { withSites } from "../manifest/merge";
import type { StaleValue, VerifyReport } from "../results";
import type { Address } from "../surface/naming";
import type { OpenFiles } from "../surface/release";
import { type Parties, findingOf } from "./finding";
import { type InstalledLibrary, foldersAlong, openLibrary, packageAt } from "./installed-library";
import { findManifests } from "./installed-manifests";
import { type OrphanOf, findOrphans } from "./orphans";
import { stalenessOf } from "./staleness";
import { type OutputFolderOf, mayHoldOutput } from "./unreadable-folders";

/** One recorded value, and the folders in which its library and the package that hands it on may be. */
interface Claim extends Omit<Parties, "library"> {
  orphanOf: OrphanOf;
  recorded: RecordedPackage;
  value: RecordedValue;
  folders: string[];
  forwarders: string[];
}

type Libraries = (folders: readonly string[]) => InstalledLibrary | undefined;

/** Compares the values baked into a project and its dependencies with the libraries that each would load. */
export function verify(
  folder: string,
  open: OpenFiles,
  outputFolderOf: OutputFolderOf = () => undefined,
): VerifyReport {
  const root = rootAt(folder);
  const report: VerifyReport = { manifests: [], checked: 0, findings: [], unchecked: [], unreadable: [] };
  const manifests = findManifests(root, (error) => {
    if (mayHoldOutput(error.file, root, outputFolderOf)) throw error;
    report.unreadable.push(relativePath(root, error.file));
  });
  report.manifests = manifests.map((file) => relativePath(root, file));
  const claims = manifests.flatMap((file) => claimsIn(file, root));
  const libraries = librariesFor(claims, open);
  for (const claim of claims) {
    const { manifest, caller, recorded, folders, forwarders } = claim;
    if (libraries(folders) ?? libraries(forwarders)) {
      report.checked++;
      report.findings.push(...check(claim, libraries, root));
    } else if (!report.unchecked.some((one) => one.manifest === manifest && one.library === recorded.name)) {
      const cause =
        folders.length === 0 ? "is not installed where it would be loaded from" : "has no declaration files";
      const message = `${caller.name} holds values from ${recorded.name}, which ${cause}, so they were not compared.`;
      report.unchecked.push({ manifest, library: recorded.name, message: printable(message) });
    }
  }
  return report;
}

function rootAt(folder: string): string {
  if (!isFolder(folder)) {
    const problem = fs.existsSync(folder) ? "it is not a folder" : "there is no such folder";
    throw new UnreadableInput(folder, problem, "Name the folder of a built project");
  }
  const root = canonicalPath(path.resolve(folder));
  const install = unloadedPlugAndPlay(root);
  if (install === undefined) return root;
  const problem = "a Yarn Plug'n'Play install can be read only by a process that Yarn has started";
  throw new UnreadableInput(install, problem, 'Run "yarn ts-inline-defaults verify"');
}

function claimsIn(file: string, root: string): Claim[] {
  const from = path.dirname(file);
  const owner = packageAround(from) ?? readPackage(root);
  const folder = relativePath(root, owner.folder);
  const caller = { ...versionOf(owner), folder, isDependency: isInstalled(folder) };
  const orphanOf: OrphanOf = caller.isDependency ? () => undefined : findOrphans(from);
  // A script that is missing while its source is not may only have been renamed or bundled.
  const isGone = (site: RecordedSite): boolean => {
    const orphan = orphanOf(site);
    return orphan !== undefined && !isFile(orphan);
  };
  return withSites(readManifest(file), (site) => !isGone(site)).flatMap((recorded) => {
    const { route, folder = "", values } = recorded;
    // An installed package has left behind the folders that stood around it when it was built.
    const folders = route
      ? foldersAlong(route, from)
      : caller.isDependency
        ? []
        : packageAt(path.resolve(from, folder));
    return values
      .filter(({ sites }) => sites.length > 0)
      .map((value) => {
        const forwarders = value.through ? foldersAlong(value.through.route, from) : [];
        return { manifest: relativePath(root, file), caller, orphanOf, recorded, value, folders, forwarders };
      });
  });
}

/** Opens each library once, for all that any manifest asks of it. */
function librariesFor(claims: readonly Claim[], open: OpenFiles): Libraries {
  const addresses = new Map<string, Address[]>();
  for (const { value, folders, forwarders } of claims) {
    for (const folder of folders) addTo(addresses, folder, value.declaration);
    for (const folder of forwarders) addTo(addresses, folder, value.through as Address);
  }
  const opened = memoize((folder: string) => openLibrary(folder, addresses.get(folder) ?? [], open));
  return (folders) => folders.reduce<InstalledLibrary | undefined>((found, one) => found ?? opened(one), undefined);
}

function check(claim: Claim, libraries: Libraries, root: string): StaleValue[] {
  const { manifest, caller, orphanOf, recorded, value } = claim;
  const orphans = value.sites.flatMap((site) => orphanOf(site) ?? []);
  const shown = [...new Set(orphans)].map((name) => relativePath(root, name));
  const against = (
    built: { name: string; version?: string },
    installed: InstalledLibrary,
    asked: RecordedValue,
  ): StaleValue[] => {
    const staleness = stalenessOf(installed.surface, asked);
    const library = { name: built.name, builtAgainst: built.version, installed: installed.version };
    return staleness ? [findingOf({ manifest, caller, library }, asked, staleness, shown)] : [];
  };
  const [library, forwarder] = [libraries(claim.folders), libraries(claim.forwarders)];
  const direct = library ? against(recorded, library, value) : [];
  const { through } = value;
  if (!through || !forwarder || direct.some(({ kind }) => kind !== "declaration-gone")) return direct;
  // The package that the caller imports may have come to declare it itself, or to take it from elsewhere.
  const declaration = { ...value.declaration, entry: through.entry, path: through.path, sides: through.sides };
  return against(through, forwarder, { ...value, declaration });
}
