import fs from "node:fs";
import path from "node:path";
import {
  UnreadableInput,
  isFolder,
  isInstalled,
  memoize,
  packageAround,
  printable,
  readPackage,
  relativePath,
  resolvePackage,
  versionOf,
} from "../../base";
import { findManifests } from "./installed-manifests";
import { type RecordedPackage, type RecordedValue, readManifest } from "../manifest/format";
import { openPackage } from "../surface/release";
import type { OpenFiles, StaleValue, VerifyReport } from "../results";
import { type Staleness, stalenessOf } from "./staleness";

type Parties = Pick<StaleValue, "manifest" | "caller" | "library">;

/** Compares the values baked into a project and its dependencies with the libraries that each would load. */
export function verify(folder: string, open: OpenFiles): VerifyReport {
  if (!isFolder(folder)) {
    const problem = fs.existsSync(folder) ? "it is not a folder" : "there is no such folder";
    throw new UnreadableInput(folder, problem, "Name the folder of a built project");
  }
  const root = fs.realpathSync(folder);
  const manifests = findManifests(root).map((file) => ({ file, ...readManifest(file) }));
  const report: VerifyReport = { manifests: [], checked: 0, findings: [], unchecked: [] };
  const surfaces = memoize((deep: boolean) =>
    memoize((folder: string) => openPackage(readPackage(folder), open, deep)),
  );
  for (const { file, packages } of manifests) {
    const manifest = relativePath(root, file);
    const owner = packageAround(path.dirname(file)) ?? readPackage(root);
    const from = relativePath(root, owner.folder);
    const caller = { ...versionOf(owner), folder: from, isDependency: isInstalled(from) };
    report.manifests.push(manifest);
    for (const recorded of packages) {
      const { name, version, values } = recorded;
      const installed = locate(recorded, path.dirname(file), caller.isDependency);
      const deep = values.some(({ declaration }) => !declaration.entry.startsWith("."));
      const surface = installed === undefined ? undefined : surfaces(deep)(installed);
      if (installed === undefined || !surface) {
        const cause =
          installed === undefined ? "is not installed where it would be loaded from" : "has no declaration files";
        const message = printable(
          `${caller.name} holds values from ${name}, which ${cause}, so they were not compared.`,
        );
        report.unchecked.push({ manifest, library: name, message });
        continue;
      }
      const library = { name, builtAgainst: version, installed: versionOf(readPackage(installed)).version };
      report.checked += values.length;
      for (const value of values) {
        const staleness = stalenessOf(surface, value);
        if (staleness) report.findings.push(describe({ manifest, caller, library }, value, staleness));
      }
    }
  }
  return report;
}

function locate({ route, folder }: RecordedPackage, from: string, isDependency: boolean): string | undefined {
  if (route) return route.reduce<string | undefined>((at, name) => at && resolvePackage(name, at), from);
  // An installed package has left behind the folders that stood around it when it was built.
  if (isDependency || folder === undefined) return undefined;
  const target = path.resolve(from, folder);
  return fs.existsSync(path.join(target, "package.json")) ? fs.realpathSync(target) : undefined;
}

function describe(parties: Parties, recorded: RecordedValue, staleness: Staleness): StaleValue {
  const { caller, library } = parties;
  const { declaration, parameter, value, sites } = recorded;
  const { kind, current, currentPosition, receiver } = staleness;
  const baked = value ?? `@${parameter?.callerTag}`;
  const release = (version: string | undefined): string => (version ? `${library.name} ${version}` : library.name);
  const isSameVersion = library.installed === library.builtAgainst;
  const now = isSameVersion ? `the installed ${release(library.installed)}` : release(library.installed);
  const landing = receiver === undefined ? "is ignored" : `goes to '${receiver}'`;
  const change = {
    "value-changed": `the default is ${current}`,
    "constant-changed": current === undefined ? "it is no longer a constant" : `it is ${current}`,
    "default-removed": "it has no default to bind",
    "late-bound": "it is @lateBound, and the library chooses the value",
    "parameter-moved": `it has moved from argument ${(parameter?.position ?? 0) + 1} to ${(currentPosition ?? 0) + 1}, so the value ${landing}`,
    "parameter-removed": `that parameter is gone, so the value ${landing}`,
    "declaration-gone": `${declaration.name} is gone`,
  }[kind];
  const subject = parameter ? `'${parameter.name}' of ${declaration.name}` : `the constant ${declaration.name}`;
  const rebuild = kind === "declaration-gone" ? "Update the calls and rebuild" : "Rebuild";
  const remedy = caller.isDependency
    ? `Install a release of ${caller.name} that was built against ${now}, or give it the ${release(library.builtAgainst)} that it was built against.`
    : `${rebuild} ${caller.name}${caller.folder === "." ? "" : ` (${caller.folder})`} against ${now}.`;
  return {
    kind,
    ...parties,
    declaration: declaration.name,
    parameter: parameter && { name: parameter.name, position: parameter.position, currentPosition },
    baked,
    current,
    sites: sites.map(({ file, line, column }) => ({ file, line, column })),
    message: printable(
      `${caller.name} passes ${baked} for ${subject}, from ${release(library.builtAgainst)}. In ${now} ${change}.`,
    ),
    remedy: printable(remedy),
  };
}
