import fs from "node:fs";
import path from "node:path";
import { checkout, newFolder, scratchFolder } from "./folders";
import { Project, type ProjectOptions } from "./project";
import { npm, succeed } from "./run";

/** Fills a folder the first time that any test file of the run asks for it. */
function oncePerRun(name: string, fill: (folder: string) => void): string {
  const folder = path.join(scratchFolder(), name);
  if (fs.existsSync(folder)) return folder;
  // Workers may race here. The rename lets one win, and none see a half-filled folder.
  const draft = newFolder(name);
  fill(draft);
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}

/** The tarball that `npm publish` would upload, packed from the `dist/` that is already built. */
export function packedTarball(): string {
  const folder = oncePerRun("packed", (destination) => {
    succeed(npm(["pack", "--ignore-scripts", "--pack-destination", destination], { cwd: checkout }));
  });
  return path.join(folder, fs.readdirSync(folder)[0]!);
}

/** Installs a package and its dependencies. Peers are left out, because each test chooses its own TypeScript. */
export function npmInstall(folder: string, specifier: string): void {
  const flags = ["--legacy-peer-deps", "--prefer-offline", "--no-audit", "--no-fund"];
  succeed(npm(["install", ...flags, specifier], { cwd: folder }));
}

/** Gives a project the packed package. It gets a copy of one shared install, so that peers resolve to its own. */
export function addPackedPackage(project: Project): void {
  const install = oncePerRun("installed", (folder) => {
    fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true }');
    npmInstall(folder, packedTarball());
  });
  fs.cpSync(path.join(install, "node_modules"), project.path("node_modules"), {
    recursive: true,
    verbatimSymlinks: true,
  });
}

/** A project with the package as users get it: only the published files and the declared dependencies. */
export function installedProject(options?: ProjectOptions): Project {
  const project = new Project(options);
  addPackedPackage(project);
  project.linkTools();
  return project;
}
