import path from "node:path";
import { UnreadableInput, isFile, memoize, withUpperCaseDrive } from "../../base";
import type { Binder } from "../../binding";
import {
  type Destination,
  MANIFEST_NAME,
  type Manifest,
  type RecordedPackage,
  type RecordedSite,
  buildManifest,
  emittedFiles,
  manifestFrom,
  manifestText,
  readManifest,
  withSites,
} from "../../versioning/manifest";
import { withFolderLock } from "./folder-lock";
import { WriteFailure, holdsText, writeFiles } from "./write-files";

/** One build's share of a folder's manifest. Paths are absolute. */
export interface ManifestShare {
  folder: string;
  packages: RecordedPackage[];
  /** The sources of each tsconfig. */
  projects: Map<string, Set<string>>;
  /** The scripts that the build writes or removes. A bundler names none. */
  scripts?: Set<string>;
}

/** What some projects bake in from other packages. A bundle may draw on several. */
export function shareOf(
  projects: readonly { binder: Binder; configPath: string }[],
  { folder, outputOf }: Omit<Destination, "configPath">,
): ManifestShare {
  const share: ManifestShare = { folder, packages: [], projects: new Map(), scripts: outputOf && new Set() };
  for (const { binder, configPath } of projects) {
    const manifest = binder.options.manifest ? buildManifest(binder, { folder, configPath, outputOf }) : undefined;
    share.packages.push(...(manifest?.packages ?? []));
    const sources = emittedFiles(binder).map(({ fileName }) => absolute(fileName));
    share.projects.set(
      absolute(configPath),
      new Set([...(share.projects.get(absolute(configPath)) ?? []), ...sources]),
    );
    if (outputOf) for (const source of sources) share.scripts?.add(absolute(outputOf(source)));
  }
  return share;
}

/** The folder's manifest: this share, and what earlier builds recorded of output that stays. */
export function manifestWith(share: ManifestShare, removed: readonly string[] = []): string | undefined {
  const { folder, projects, scripts } = share;
  const exists = memoize(isFile);
  const gone = new Set(removed.map((name) => absolute(name)));
  const stays = ({ file, project, output }: RecordedSite): boolean => {
    if (output !== undefined) {
      const script = absolute(folder, output);
      return !scripts?.has(script) && !gone.has(script) && exists(script);
    }
    if (project !== undefined) {
      const config = absolute(folder, project);
      return (scripts !== undefined || !projects.has(config)) && exists(config);
    }
    // The call names neither, so it is another project's if its source is there and is none of ours.
    const sources = [...projects].map(([config, own]) => ({ own, name: absolute(path.dirname(config), file) }));
    return sources.some(({ name }) => exists(name)) && !sources.some(({ own, name }) => own.has(name));
  };
  const earlier = storedIn(folder);
  return manifestText(manifestFrom([...share.packages, ...(earlier ? withSites(earlier, stays) : [])]));
}

/** What is left of a manifest once these scripts are gone. */
export function manifestWithout(file: string, removed: readonly string[]): string | undefined {
  return manifestWith({ folder: path.dirname(file), packages: [], projects: new Map() }, removed);
}

export function isManifestCurrent(share: ManifestShare): boolean {
  return holdsText(manifestPath(share), manifestWith(share));
}

/** Writes or removes a folder's manifest. */
export function storeManifest(share: ManifestShare): void {
  if (!isManifestCurrent(share)) writeWithManifest(share, new Map(), writeFiles);
}

/** Hands `write` a build's files with the manifest among them, while no other build can change it. */
export function writeWithManifest<Result>(
  share: ManifestShare | undefined,
  files: ReadonlyMap<string, string | undefined>,
  write: (files: ReadonlyMap<string, string | undefined>) => Result,
): Result {
  if (!share || (share.packages.length === 0 && !isFile(manifestPath(share)))) return write(files);
  const removed = [...files].flatMap(([name, text]) => (text === undefined ? name : []));
  return withFolderLock(share.folder, () =>
    write(new Map([...files, [manifestPath(share), manifestWith(share, removed)]])),
  );
}

export function manifestPath({ folder }: ManifestShare): string {
  return path.resolve(folder, MANIFEST_NAME);
}

/** The cause and the remedy, for what making or storing a manifest has thrown. A fault of ours is thrown on. */
export function manifestProblem(error: unknown): string {
  if (error instanceof UnreadableInput) return error.message;
  const cause = error instanceof WriteFailure ? error.cause : error;
  if (cause === error && !(error instanceof Error && "syscall" in error)) throw error;
  return `${(cause as Error).message}. Make the folder writable, or set "manifest": false.`;
}

/** A damaged manifest is replaced, as its message promises. */
function storedIn(folder: string): Manifest | undefined {
  const file = path.join(folder, MANIFEST_NAME);
  try {
    return isFile(file) ? readManifest(file) : undefined;
  } catch (error) {
    if (error instanceof UnreadableInput) return undefined;
    throw error;
  }
}

function absolute(...parts: string[]): string {
  return withUpperCaseDrive(path.resolve(...parts));
}
