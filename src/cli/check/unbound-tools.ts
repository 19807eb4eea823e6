import type { Tool } from "../setup/advice";
import type { ConfigGraph } from "../setup/config-graph";
import { CheckedPackage } from "./checked-package";
import { CONFIGURED_TOOLS, type ConfiguredTool, bundlersDrivenBy, configOf } from "./configured-tools";
import { type Invocation, type ScriptContext, invocationsOf } from "./invocations";
import { type Miss, RUNNERS } from "./runners";

export interface UnboundTool {
  tool: Tool;
  /** The file to mend. */
  file: string;
  /** Absent where a config file is at fault, however many scripts use it. */
  script?: string;
}

/** The tools that would run the sources unbound, in the package around a tsconfig. */
export function unboundTools(graph: ConfigGraph, root: string): UnboundTool[] {
  const within = new CheckedPackage(graph, root);
  const context: ScriptContext = {
    programs: [...RUNNERS.keys(), ...CONFIGURED_TOOLS.flatMap(({ commands }) => commands)],
    scripts: within.scripts.map(([name]) => name),
    nodemonExec: nodemonExec(within),
  };
  const started = new Set<ConfiguredTool>();
  const judge = (invocation: Invocation): Miss[] => {
    const configured = CONFIGURED_TOOLS.find(({ commands }) => commands.includes(invocation.program));
    if (configured) {
      started.add(configured);
      return judgeConfigured(configured, invocation.args, within);
    }
    const miss = RUNNERS.get(invocation.program)?.(invocation, within);
    return [...(miss ? [miss] : []), ...bundlersDrivenBy(invocation, within)];
  };

  const inScripts = within.scripts.flatMap(([script, line]) =>
    invocationsOf(line, within.nodeOptions(), context)
      .flatMap(judge)
      .map(({ tool, file }) => (file === undefined ? { tool, file: within.manifest, script } : { tool, file })),
  );
  // A config file shows a tool that is started by hand, or by a framework's command.
  const inConfigs = CONFIGURED_TOOLS.filter((tool) => !started.has(tool) && within.config(...tool.configs))
    .flatMap((tool) => judgeConfigured(tool, [], within))
    .map(({ tool, file = within.manifest }) => ({ tool, file }));
  return [...new Map([...inScripts, ...inConfigs].map((one) => [JSON.stringify(one), one])).values()];
}

function judgeConfigured(configured: ConfiguredTool, args: readonly string[], within: CheckedPackage): Miss[] {
  const config = configOf(configured, args, within);
  const tool = configured.unbound({ text: config?.text ?? "", args, within });
  return tool ? [{ tool, file: config?.file }] : [];
}

/** Its `exec`, or the entry for `ts` in its `execMap`. */
function nodemonExec(within: CheckedPackage): string | undefined {
  const text = within.config("nodemon.json", "#nodemonConfig")?.text ?? "";
  return /"(?:exec|ts)"\s*:\s*"((?:\\.|[^"\\])*)"/.exec(text)?.[1]?.replace(/\\(.)/g, "$1");
}
