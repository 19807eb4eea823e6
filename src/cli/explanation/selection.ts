import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { OpenedProject } from "../../hosts/open-compiler";
import { PACKAGE_NAME } from "../../options";
import { namedConfig, nearestConfigs, openValidProject, withReferences } from "../projects";
import { shownPath } from "../typed-paths";

export interface Selection {
  project: OpenedProject;
  files: ts.SourceFile[];
}

/** Why a report may not be what the reader expects. */
export interface Notice {
  kind: "not-in-project" | "no-entry" | "no-files" | "unbuilt-reference";
  message: string;
}

const ENTRY = `{ "transform": "${PACKAGE_NAME}", "transformProgram": true }`;

/** The files to explain, each with the project that builds it. */
export function selectFiles(
  file: string | undefined,
  projectPath: string | undefined,
): { selections: Selection[]; notices: Notice[] } {
  const realFile = file === undefined ? undefined : fs.realpathSync.native(file);
  const folders = realFile === undefined ? ["."] : [path.dirname(realFile), "."];
  const configs = projectPath === undefined ? nearestConfigs(...folders) : [namedConfig(projectPath)];
  const selections = realFile === undefined ? configs.flatMap(everyFile) : oneFile(realFile, configs);
  if (selections.length > 0) return { selections, notices: selections.flatMap(({ project }) => noticesOf(project)) };
  const names = configs.map(shownPath).join(" or ");
  const notice: Notice =
    file === undefined
      ? { kind: "no-files", message: `${names} has no source files. Check its "include" and "references".` }
      : {
          kind: "not-in-project",
          message: `${shownPath(file)} is not a source file of ${names}, so its calls are not bound there. Add it to "include", or name its project with -p.`,
        };
  return { selections, notices: [notice] };
}

/** A tsconfig with no files of its own stands for the projects that it references. */
function everyFile(config: string): Selection[] {
  const root = openValidProject(config);
  return (root.rootFiles.length > 0 ? [root] : withReferences(root))
    .filter(({ rootFiles }) => rootFiles.length > 0)
    .map((project) => ({ project, files: sourcesOf(project) }));
}

function oneFile(realFile: string, configs: readonly string[]): Selection[] {
  const isWanted = (name: string): boolean => fs.existsSync(name) && fs.realpathSync.native(name) === realFile;
  for (const config of configs) {
    const projects = withReferences(openValidProject(config));
    // Reading a project's sources is slow, so those that list the file come before those that may only import it.
    const listing = projects.filter(({ rootFiles }) => rootFiles.some(isWanted));
    for (const project of new Set([...listing.filter(({ hasEntry }) => hasEntry), ...listing, ...projects])) {
      const files = sourcesOf(project).filter(({ fileName }) => isWanted(fileName));
      if (files.length > 0) return [{ project, files }];
    }
  }
  return [];
}

/** In order of name, which unlike the program's order does not change with an import. */
function sourcesOf(project: OpenedProject): ts.SourceFile[] {
  const compiler = project.compiler();
  return compiler
    .files(/(?!)/)
    .filter((file) => compiler.originOf(file) === "project")
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

function noticesOf(project: OpenedProject): Notice[] {
  const name = shownPath(project.configPath);
  const unbuilt = project.unbuiltReferences().map((reference): Notice => ({
    kind: "unbuilt-reference",
    message: `${name} references ${shownPath(reference)}, which is not built, so calls into it are missing from this report. Build it first.`,
  }));
  if (project.hasEntry) return unbuilt;
  const message = `${name} has no entry for the plugin, so its builds bind nothing. To get what is shown here, add ${ENTRY} to "compilerOptions.plugins".`;
  return [{ kind: "no-entry", message }, ...unbuilt];
}
