import path from "node:path";
import { getNodeValue } from "jsonc-parser";
import { PACKAGE_NAME, shownPath } from "../../base";
import { findEntries } from "../../project/options/entries";
import { unboundTools } from "../check/unbound-tools";
import { EXIT, type Report, count } from "../report";
import { ADVICE } from "../setup/advice";
import { ConfigGraph } from "../setup/config-graph";
import { installationOf } from "../setup/installation";
import { compilerProblem } from "../setup/next-steps";
import { rootConfig } from "../setup/root-config";

/** One element of `findings` in `init --check --json`. */
interface Finding {
  tool: string;
  file: string;
  script?: string;
  message: string;
  remedy: string;
}

/** Names each tool that would run the sources unbound. It writes nothing, and runs none of what it reads. */
export function initCheck(project: string | undefined): Report {
  const root = rootConfig(project);
  const graph = new ConfigGraph();
  const installation = installationOf(path.dirname(root));
  const findings: Finding[] = [];

  // A check may run before anything is installed.
  const problem = installation.typescript && compilerProblem(installation);
  if (problem !== undefined) {
    const message = "No tool can bind with this TypeScript.";
    findings.push({ tool: "typescript", file: shownPath(root), message, remedy: problem });
  }
  for (const name of graph.projectsOf(root)) {
    const plugins = graph.setting(name, "compilerOptions", "plugins");
    if (plugins && findEntries(getNodeValue(plugins.node)).length > 0) continue;
    const remedy = `Run "${installation.manager.exec} ${PACKAGE_NAME} init${project === undefined ? "" : ` -p ${shownPath(root)}`}".`;
    findings.push({ tool: "tsconfig", file: shownPath(name), message: "It lacks the plugin's entry.", remedy });
  }
  for (const { tool, file, script } of unboundTools(graph, root)) {
    const { title, topic = tool, fix } = ADVICE[tool];
    const message = `${title} would run the sources unbound${script === undefined ? "" : `, in the script "${script}"`}.`;
    const remedy = fix(installation).replace(/^./, (first) => first.toUpperCase());
    findings.push({ tool: topic, file: shownPath(file), script, message, remedy });
  }

  return {
    status: findings.length === 0 ? EXIT.clean : EXIT.findings,
    data: { typescript: installation.typescript?.version, findings },
    lines: (style) => [
      ...findings.flatMap(({ file, message, remedy }) => [
        `${style.place(file)}: ${style.plain(message)}`,
        `  ${style.plain(remedy)}`,
        "",
      ]),
      findings.length === 0
        ? style.good("No tool in the package's scripts and config files would run the sources unbound.")
        : style.bad(`Found ${count(findings.length, "gap")} in the set-up.`),
    ],
  };
}
