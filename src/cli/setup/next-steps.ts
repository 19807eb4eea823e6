import { PACKAGE_NAME, ancestorsOf, dependenciesOf, readPackage } from "../../base";
import { SUPPORTED_VERSIONS, isBefore, isSupported } from "../../project/toolchain/installed-typescript";
import { unboundTools } from "../check/unbound-tools";
import { ADVICE, type Tool, buildCommand } from "./advice";
import type { ConfigGraph } from "./config-graph";
import { type Installation, installationOf, installed } from "./installation";

/** One element of `steps` in `init --json`. */
export interface Step {
  topic: string;
  message: string;
}

/** What is left to do for the TypeScript and the tools of the project in a folder. */
export function nextSteps(folder: string, graph: ConfigGraph, root: string): Step[] {
  const installation = installationOf(folder);
  const { manager, isNative } = installation;
  const steps: Step[] = [];
  const add = (topic: string, message: string): void => void steps.push({ topic, message });

  if (!installed(PACKAGE_NAME, folder)) {
    add("install", `Install this package in the project: ${manager.add} ${PACKAGE_NAME}`);
  }
  add("build", compilerProblem(installation) ?? buildStep(installation, folder, graph, root));
  for (const tool of toolsOf(folder, graph, root)) {
    const { title, topic = tool, fix } = ADVICE[tool];
    const install = tool === "ts-jest" && !isNative && !installed(tool, folder) ? "install ts-jest, and " : "";
    add(topic, `For ${title}, ${install}${fix(installation)}`);
  }
  add("editor", editorStep(installation));
  add("check", `See that no tool is left out: ${manager.exec} ${PACKAGE_NAME} init --check`);
  return steps;
}

/** Why the installed TypeScript cannot be used, and what to install. */
export function compilerProblem({ typescript, manager, isNative, isPlugAndPlay }: Installation): string | undefined {
  const version = typescript?.version;
  if (isNative && isPlugAndPlay) {
    return `TypeScript ${version} cannot find packages under Plug'n'Play. Use 6 (${manager.add} typescript@6), or put "nodeLinker: node-modules" in .yarnrc.yml.`;
  }
  if (version !== undefined && isSupported(version)) return undefined;
  const found =
    version === undefined
      ? "No TypeScript is installed"
      : `TypeScript ${version} ${isNative ? "has no stable API" : "is too old"}`;
  // With no version, a package manager would keep to the range in package.json.
  return `${found}. Install ${SUPPORTED_VERSIONS} (${manager.add} typescript@${isPlugAndPlay ? "6" : "latest"}), and run init again.`;
}

function toolsOf(folder: string, graph: ConfigGraph, root: string): Tool[] {
  // What is installed says less than what the package and its workspace ask for: Jest alone brings Babel.
  const declared = ancestorsOf(folder).flatMap((one) => dependenciesOf(readPackage(one), true));
  const uses = (name: string): boolean => declared.includes(name);
  const unbound = unboundTools(graph, root).map(({ tool }) => tool);
  const tools = (Object.keys(ADVICE) as Tool[]).filter(
    (tool) => unbound.includes(tool) || ADVICE[tool].packages.some(uses),
  );
  const isJestServed = !uses("ts-jest") && (tools.includes("swc-jest") || tools.includes("babel-jest"));
  // The step for building speaks of tsc.
  return tools.filter((tool) => tool !== "tsc" && !(tool === "ts-jest" && isJestServed));
}

function buildStep(installation: Installation, folder: string, graph: ConfigGraph, root: string): string {
  const { typescript, manager, isNative, isAlias, isPlugAndPlay } = installation;
  const version = typescript?.version ?? "";
  const own = buildCommand(installation);
  if (graph.projectsOf(root).every((name) => graph.isOn(name, "noEmit"))) {
    return `With "noEmit", tsc only checks types, and can stay. To get the plugin's warnings too, run ${own} in its place.`;
  }
  if (isNative) {
    return `Build with ${own} in place of tsc. The tsc of TypeScript ${version} ignores the plugin, and ts-patch cannot run on it.`;
  }
  if (isAlias) {
    return `Build with ${own} in place of tsc, which ignores the plugin. ts-patch cannot patch ${typescript?.name}, which only leads to the compiler.`;
  }
  if (isPlugAndPlay) return `Build with ${own} in place of tsc, which ignores the plugin.`;
  const tsPatch = installed("ts-patch", folder)?.version;
  const isFive = isBefore(version, 6);
  // Without --build, a tsconfig that only holds references builds nothing, and says nothing.
  const flag = graph.references(root).length > 0 ? " --build" : "";
  const build = `with "${manager.exec} tspc${flag}" in place of tsc, which ignores the plugin`;
  if (tsPatch !== undefined && !isBefore(tsPatch, 3) && (!isFive || isBefore(tsPatch, 4))) return `Build ${build}.`;
  const [needed, specifier] = isFive ? ["3", "ts-patch@3"] : ["3 or 4", "ts-patch"];
  const instead = tsPatch === undefined ? "" : `, not ${tsPatch}`;
  return `TypeScript ${version} needs ts-patch ${needed}${instead}: ${manager.add} ${specifier}. Then build ${build}. Or use ${own}, which needs no ts-patch.`;
}

function editorStep({ manager, isNative, isPlugAndPlay }: Installation): string {
  if (isNative) {
    return `TypeScript 7's language server loads no plugins. For hints, diagnostics and named arguments, have the editor run "${manager.exec} ${PACKAGE_NAME} lsp" beside it.`;
  }
  const first = isPlugAndPlay ? ` run "yarn dlx @yarnpkg/sdks vscode", then` : "";
  return `Have the editor use the project's own TypeScript. In VS Code:${first} "TypeScript: Select TypeScript Version", then "Use Workspace Version".`;
}
