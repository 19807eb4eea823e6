import path from "node:path";
import { PACKAGE_NAME, shownPath } from "../../base";
import { EDITOR_NAME } from "../../project/options/entries";
import { isBefore } from "../../project/toolchain/installed-typescript";
import { EXIT, type Report } from "../report";
import { writeConfigs } from "../setup/config-file";
import { ConfigGraph } from "../setup/config-graph";
import { type EntryState, type ProjectSetup, addEntries } from "../setup/entries";
import { installed } from "../setup/installation";
import { rootConfig } from "../setup/root-config";
import { nextSteps } from "../setup/next-steps";
import type { Style } from "../style";

const STATES: Record<EntryState, string> = {
  added: "added",
  upgraded: `given "transformProgram": true`,
  present: "already there",
  inherited: "inherited",
};

/** Adds the transformer's and the editor's entries to a tsconfig, and says what is left to do. */
export function init(project: string | undefined): Report {
  const root = rootConfig(project);
  const graph = new ConfigGraph();
  const configs = graph.projectsOf(root);
  const projects = configs.map((name) => addEntries(graph, name, editorNamesFor(path.dirname(name))));
  const passedOver = configs.includes(root) ? graph.references(root).map(shownPath) : [];
  if (passedOver.length > 0) {
    const message = `The projects that it references have their own settings. Run init -p on each that needs the plugin: ${passedOver.join(", ")}.`;
    projects[0]?.notices.push({ kind: "references", message });
  }
  const folders = [...new Set(configs.map((name) => path.dirname(name)))];
  const allSteps = folders.flatMap((folder) => nextSteps(folder, graph, root));
  const steps = [...new Map(allSteps.map((step) => [step.message, step])).values()];
  const typescript = installed("typescript", folders[0] as string)?.version;
  writeConfigs(graph.edited());
  return {
    status: EXIT.clean,
    data: { typescript, projects, steps },
    lines: (style) => [
      ...projects.flatMap((setup) => projectLines(setup, style)),
      "",
      style.heading("Next steps"),
      ...steps.map(({ message }, index) => `  ${index + 1}. ${style.plain(message)}`),
    ],
  };
}

/** The tsserver of 5.4 loads only the bare name, and later ones only the subpath. With both, an upgrade changes nothing. */
function editorNamesFor(folder: string): string[] {
  const version = installed("typescript", folder)?.version;
  return version !== undefined && isBefore(version, 5, 5) ? [EDITOR_NAME, PACKAGE_NAME] : [EDITOR_NAME];
}

function projectLines({ tsconfig, changed, transformer, editor, notices }: ProjectSetup, style: Style): string[] {
  return [
    `${style.place(tsconfig)}: ${changed ? style.good("updated") : "unchanged"}`,
    `  transformer entry: ${STATES[transformer]}`,
    `  editor entry: ${STATES[editor]}`,
    ...notices.map(({ message }) => `  ${style.warning("Note:")} ${style.plain(message)}`),
  ];
}
