// The tools that are told to bind in a config file.
import type { Tool } from "../setup/advice";
import type { CheckedPackage, ToolConfig } from "./checked-package";
import { mentionsTypeScript, usesEntry } from "./config-text";
import { type Invocation, VALUED_OPTIONS } from "./invocations";
import type { Miss } from "./runners";
import { operandsOf, optionValues } from "./shell-words";

interface Use {
  /** Of its config, or empty. */
  text: string;
  args: readonly string[];
  within: CheckedPackage;
}

export interface ConfiguredTool {
  commands: readonly string[];
  /** Where it looks for its settings, in order. */
  configs: readonly string[];
  /** A config that it only borrows does not show that it is in use. */
  borrows?: readonly string[];
  unbound(use: Use): Tool | false;
}

const namesSources = ({ text, args }: Use): boolean => mentionsTypeScript([text, ...args].join(" "));

/** For a tool that finds `src/index.ts` by itself. */
const namesOnlyJavaScript = (use: Use): boolean =>
  !namesSources(use) &&
  /\bentry\w*["']?\s*:.*\.[cm]?js["']|(?<!config)\.[cm]?js$/m.test([use.text, ...use.args].join("\n"));

/** Whether a test runner is pointed at the build's output alone. */
function testsOutput({ text, args, within }: Use): boolean {
  const lists = [
    ...text.matchAll(/\b(?:include|dir|roots?|rootDir|testMatch)["']?\s*:\s*(\[[^\]]*\]|["'][^"']*["'])/g),
  ];
  const places = [
    ...lists.flatMap(([, list = ""]) => [...list.matchAll(/["']([^"']*)["']/g)].map(([, place = ""]) => place)),
    ...operandsOf(args, ["-c", "--config"]).filter((word) => !["run", "watch"].includes(word)),
  ];
  return places.length > 0 && places.every((place) => within.isInOutput(place));
}

/** TypeScript's own compiler runs the plugin if it is handed it, or is patched and sees the whole program. */
function compilerBinds({ text, within }: Use): boolean {
  if (/\bcreateTransformers\s*\(/.test(text)) return true;
  const isPatched = within.isPatched() || text.includes("ts-patch/compiler");
  return (
    isPatched && /ts-loader|plugin-typescript/.test(text) && !/(transpileOnly|happyPackMode)\s*:\s*true/.test(text)
  );
}

function bundler(tool: Tool, entries: string[], commands: string[] = [tool]): ConfiguredTool {
  const unbound = (use: Use): Tool | false =>
    namesSources(use) && !usesEntry(use.text, ...entries) && !compilerBinds(use) && tool;
  return { commands, configs: [`${tool}.config`], unbound };
}

function packager(tool: Tool, entries: string[], commands: string[] = [tool]): ConfiguredTool {
  const unbound = (use: Use): Tool | false => !namesOnlyJavaScript(use) && !usesEntry(use.text, ...entries) && tool;
  return { commands, configs: [`${tool}.config`, `#${tool}`], unbound };
}

function jest(use: Use): Tool | false {
  const settings = [use.text, ...use.args].join(" ");
  if (usesEntry(settings, "jest") || testsOutput(use)) return false;
  if (/@swc\/jest|next\/jest/.test(settings)) return "swc-jest";
  if (settings.includes("ts-jest")) return "ts-jest";
  // babel-jest is the default, and reads TypeScript only with a preset for it.
  const babel = use.within.config("babel.config", ".babelrc", "#babel")?.text ?? "";
  const isOff = /\btransform["']?\s*:\s*\{\s*\}/.test(settings);
  return !isOff && /typescript|next\/babel|expo|react-native/.test(settings + babel) && "babel-jest";
}

function nest({ text, args, within }: Use): Tool | false {
  if (!["build", "start"].includes(args[0] ?? "")) return false;
  const settings = [text, ...args].join(" ");
  const bundlerName =
    /--(webpack|rspack)\b|"(webpack)"\s*:\s*true|(?:"builder"\s*:|"type"\s*:|--builder|-b)[\s="]*(webpack|rspack)/
      .exec(settings)
      ?.slice(1)
      .find(Boolean);
  if (bundlerName === undefined) return (/\bswc\b/.test(settings) || !within.isPatched()) && "nest";
  const named = [...settings.matchAll(/[^\s"=]+\.[cm]?[jt]s\b/g)].map(([name]) => name);
  const configs = [...named, `${bundlerName}.config`].map((name) => within.config(name)?.text ?? "");
  return !usesEntry(configs.join("\n"), bundlerName, "loader") && "nest";
}

export const CONFIGURED_TOOLS: readonly ConfiguredTool[] = [
  {
    commands: ["vite"],
    configs: ["vite.config"],
    unbound: ({ text, args }) => args[0] !== "preview" && !usesEntry(text, "vite", "rollup", "rolldown") && "vite",
  },
  {
    commands: ["vitest"],
    configs: ["vitest.config"],
    borrows: ["vite.config"],
    unbound: (use) => !usesEntry(use.text, "vite") && !testsOutput(use) && "vitest",
  },
  {
    commands: ["next"],
    configs: ["next.config"],
    unbound: ({ text, args: [command = "dev"] }) =>
      /^(dev|build|-)/.test(command) && !usesEntry(text, "next", "loader") && "next",
  },
  { commands: ["jest"], configs: ["jest.config", "#jest"], unbound: jest },
  { commands: ["nest"], configs: [], borrows: ["nest-cli.json"], unbound: nest },
  bundler("rollup", ["rollup"]),
  bundler("rolldown", ["rolldown", "rollup"]),
  bundler("webpack", ["webpack", "loader"], ["webpack", "webpack-cli", "webpack-dev-server"]),
  bundler("rspack", ["rspack", "loader"]),
  packager("tsdown", ["rolldown", "rollup"]),
  packager("tsup", ["esbuild"], ["tsup", "tsup-node"]),
];

export function configOf(
  tool: ConfiguredTool,
  args: readonly string[],
  within: CheckedPackage,
): ToolConfig | undefined {
  return within.config(...optionValues(args, "--config", "-c"), ...tool.configs, ...(tool.borrows ?? []));
}

/** How a program of the project's own shows that it drives a bundler, and the entry that it then needs. */
const BUNDLER_CALLS: readonly [Tool, RegExp, string][] = [
  ["esbuild", /["']esbuild["']/, "esbuild"],
  ["bun-build", /\bBun\.build\s*\(/, "bun"],
  ["rollup", /["']rollup["']/, "rollup"],
  ["rolldown", /["']rolldown["']/, "rolldown"],
  ["webpack", /["']webpack["']/, "webpack"],
  ["rspack", /["']@rspack\/core["']/, "rspack"],
];

/** For a script such as `node build.mjs`. */
export function bundlersDrivenBy({ program, args }: Invocation, within: CheckedPackage): Miss[] {
  if (!["node", "tsx", "ts-node", "bun"].includes(program)) return [];
  const entry = operandsOf(args, VALUED_OPTIONS).find((word) => /\.[cm]?[jt]s$/.test(word));
  const config = entry === undefined || within.isInOutput(entry) ? undefined : within.config(entry);
  if (!config || !mentionsTypeScript(config.text)) return [];
  const { file, text } = config;
  return BUNDLER_CALLS.filter(([, call, name]) => call.test(text) && !usesEntry(text, name, "loader")).map(
    ([tool]) => ({ tool, file }),
  );
}
