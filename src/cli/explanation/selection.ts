import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { PACKAGE_NAME, shownPath } from "../../base";
import { ONE_RUN } from "../../project/environment";
import { Project } from "../../project/project";
import { Owners } from "../../project/tsconfig/owners";
import { isBuilt } from "../../project/tsconfig/settings";
import { namedConfig, nearestConfigs, validProjects, validSettings } from "../projects";

export interface Selection {
  project: Project;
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
  const { owners, root } = open(config);
  return (validSettings(root).rootFiles.length > 0 ? [root] : validProjects(owners, root))
    .filter((project) => project.settings().rootFiles.length > 0)
    .map((project) => ({ project, files: sourcesOf(project) }));
}

function oneFile(realFile: string, configs: readonly string[]): Selection[] {
  const isWanted = (name: string): boolean => fs.existsSync(name) && fs.realpathSync.native(name) === realFile;
  for (const config of configs) {
    const { owners, root } = open(config);
    validProjects(owners, root);
    const project = owners.ownerOf(realFile);
    const files = project ? sourcesOf(project).filter(({ fileName }) => isWanted(fileName)) : [];
    if (project && files.length > 0) return [{ project, files }];
  }
  return [];
}

function open(tsconfig: string): { owners: Owners; root: Project } {
  const owners = new Owners({ root: process.cwd(), tsconfig, others: "none" }, ONE_RUN);
  return { owners, root: owners.first() as Project };
}

/** In order of name, which unlike the program's order does not change with an import. */
function sourcesOf(project: Project): ts.SourceFile[] {
  const compiler = project.asBuilt();
  return compiler
    .files(/(?!)/)
    .filter((file) => compiler.originOf(file) === "project")
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

function noticesOf(project: Project): Notice[] {
  const name = shownPath(project.configPath);
  const unbuilt = project
    .settings()
    .references.filter((reference) => !isBuilt(new Project(reference).settings().config))
    .map((reference): Notice => ({
      kind: "unbuilt-reference",
      message: `${name} references ${shownPath(reference)}, which is not built, so calls into it are missing from this report. Build it first.`,
    }));
  if (project.settings().hasEntry) return unbuilt;
  const message = `${name} has no entry for the plugin, so its builds bind nothing. To get what is shown here, add ${ENTRY} to "compilerOptions.plugins".`;
  return [{ kind: "no-entry", message }, ...unbuilt];
}
