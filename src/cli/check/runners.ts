// The tools that are told to bind on their command line.
import { isFile, isFolder } from "../../base";
import { REGISTER, type Tool } from "../setup/advice";
import type { CheckedPackage } from "./checked-package";
import { mentionsTypeScript, usesEntry } from "./config-text";
import { type Invocation, VALUED_OPTIONS } from "./invocations";
import { operandsOf, optionValues } from "./shell-words";

/** A tool that would run the sources unbound, and the config file to mend if it is not the script. */
export interface Miss {
  tool: Tool;
  file?: string;
}

export type Judge = (invocation: Invocation, within: CheckedPackage) => Miss | undefined;

const TYPESCRIPT_FILE = /(?<!\.d)\.[cm]?tsx?$|\{.*\bts\b.*\}$/;
const LOADING_OPTIONS = ["--import", "--require", "-r", "--loader", "--experimental-loader"];

/** Whether Node is given our entry, or a file of the project that imports it. */
function registers(words: readonly string[], within: CheckedPackage): boolean {
  return optionValues(words, "--import").some((value) => isRegister(value, within));
}

function isRegister(value: string, within: CheckedPackage): boolean {
  return value === REGISTER || (value.startsWith(".") && usesEntry(within.config(value)?.text ?? "", "register"));
}

/** ts-node runs the plugin itself, if its compiler is patched and it checks types. */
function tsNodeBinds(settings: string, within: CheckedPackage): boolean {
  const option = (name: string): unknown => within.graph.setting(within.root, "ts-node", name)?.node.value;
  const transpiles =
    /(^|\s)-T\b|transpile-?only|--swc/i.test(settings) || option("transpileOnly") === true || option("swc") === true;
  const isPatched =
    within.isPatched() || option("compiler") === "ts-patch/compiler" || settings.includes("ts-patch/compiler");
  return isPatched && !transpiles;
}

/** `node`, and the commands that stand in for it. What follows the entry file is the program's own. */
function nodeLike(tool: "node" | "tsx" | "ts-node"): Judge {
  return ({ program, args, nodeOptions }, within) => {
    const words = tool === "tsx" && args[0] === "watch" ? args.slice(1) : args;
    const operands = operandsOf(words, VALUED_OPTIONS);
    const [entry] = operands;
    const own = entry === undefined ? words : words.slice(0, words.indexOf(entry));
    // ts-node's command does not hand options on to Node.
    const options = tool === "ts-node" ? nodeOptions : [...nodeOptions, ...own];
    if (registers(options, within)) return undefined;
    const loaders = optionValues(options, ...LOADING_OPTIONS).join(" ");
    const isTsNode = tool === "ts-node" || loaders.includes("ts-node");
    if (isTsNode && tsNodeBinds([program, ...own, loaders].join(" "), within)) return undefined;
    const resolvesTypeScript = tool !== "node" || mentionsTypeScript(loaders);
    const isSource = (name: string): boolean =>
      TYPESCRIPT_FILE.test(name) || (resolvesTypeScript && !within.isBuilt(name));
    const runsSources = own.includes("--test") ? findsTests(operands, within) : entry !== undefined && isSource(entry);
    return runsSources ? { tool } : undefined;
  };
}

function findsTests(patterns: readonly string[], within: CheckedPackage): boolean {
  if (patterns.some((pattern) => TYPESCRIPT_FILE.test(pattern))) return true;
  return (patterns.length === 0 || !patterns.every((one) => within.isBuilt(one))) && within.hasTypeScriptTests();
}

const mocha: Judge = ({ args, nodeOptions }, within) => {
  const config = within.config(...optionValues(args, "--config"), ".mocharc", "#mocha");
  const settings = [...args, ...nodeOptions, config?.text].join(" ");
  // Its own --import takes a path, but its node-option reaches Node.
  if (registers(nodeOptions, within) || settings.includes(`import=${REGISTER}`)) return undefined;
  if (settings.includes("ts-node") && tsNodeBinds(settings, within)) return undefined;
  const specs = operandsOf(args, [...VALUED_OPTIONS, "--config", "--reporter", "-R", "--extension"]);
  const isBuiltOnly = specs.length > 0 && specs.every((spec) => within.isInOutput(spec));
  return mentionsTypeScript(settings) && !isBuiltOnly ? { tool: "mocha" } : undefined;
};

const bun: Judge = ({ args }, within) => {
  const [first = "", ...rest] = operandsOf(args, VALUED_OPTIONS);
  if (first === "build") return rest.some((name) => TYPESCRIPT_FILE.test(name)) ? { tool: "bun-build" } : undefined;
  const isTest = first === "test";
  const entry = (first === "run" ? rest[0] : first) ?? "";
  if (!(isTest ? findsTests(rest, within) : TYPESCRIPT_FILE.test(entry))) return undefined;
  // `bun test` reads only its own table.
  const tables = (within.config("bunfig.toml")?.text ?? "").split(/^(?=\s*\[[\w.]+\]\s*$)/m);
  const table = tables.find((text) => (isTest ? /^\s*\[test\]/.test(text) : /^\s*[^[\s]/.test(text))) ?? "";
  const listed = /^\s*preload\s*=\s*(\[[^\]]*\]|.*)/m.exec(table)?.[1]?.match(/[^"'[\],\s]+/g) ?? [];
  const preloads = [...listed, ...optionValues(args, "--preload", "-r", "--require", "--import")];
  return preloads.some((name) => isRegister(name, within)) ? undefined : { tool: isTest ? "bun-test" : "bun" };
};

const tsc: Judge = ({ program, args }, within) => {
  const isOn = (flag: string): boolean =>
    args.some((word, at) => word.toLowerCase() === flag.toLowerCase() && args[at + 1] !== "false");
  const silent = [
    "--noEmit",
    "--emitDeclarationOnly",
    "--init",
    "--version",
    "-v",
    "--help",
    "-h",
    "--showConfig",
    "--listFilesOnly",
    "--clean",
  ];
  if (silent.some(isOn) || (program !== "tsgo" && within.isPatched())) return undefined;
  const isBuild = isOn("-b") || isOn("--build");
  const named = (isBuild ? operandsOf(args, []) : optionValues(args, "-p", "--project")).map((name) =>
    within.path(name),
  );
  const configs = (named.length > 0 ? named : [within.folder])
    .map((name) => (isFolder(name) ? `${name}/tsconfig.json` : name))
    .filter(isFile);
  const { graph } = within;
  const emits = (name: string): boolean => !graph.isOn(name, "noEmit") && !graph.isOn(name, "emitDeclarationOnly");
  const projects = (configs.length > 0 ? configs : [within.root]).flatMap((name) => graph.projectsOf(name));
  return args.includes("--noEmit") || projects.some(emits) ? { tool: "tsc" } : undefined;
};

const swc: Judge = ({ args }, within) => {
  const inputs = operandsOf(args, [
    "-d",
    "--out-dir",
    "-o",
    "--out-file",
    "--config-file",
    "-C",
    "--config",
    "--ignore",
    "--extensions",
  ]);
  return inputs.some((name) => !within.isBuilt(name)) ? { tool: "swc" } : undefined;
};

/** Babel's command reads TypeScript only when it is told to. */
const babel: Judge = ({ args }) => (mentionsTypeScript(args.join(" ")) ? { tool: "babel" } : undefined);

/** Its command takes no plugins. */
const esbuild: Judge = ({ args }) =>
  operandsOf(args, []).some((name) => TYPESCRIPT_FILE.test(name)) ? { tool: "esbuild" } : undefined;

export const RUNNERS = new Map<string, Judge>([
  ["node", nodeLike("node")],
  ["tsx", nodeLike("tsx")],
  ...["ts-node", "ts-node-esm", "ts-node-transpile-only", "ts-node-dev", "tsnd"].map(
    (name) => [name, nodeLike("ts-node")] as const,
  ),
  ...["tsc", "tsc6", "tsgo", "tsc-watch"].map((name) => [name, tsc] as const),
  ...Object.entries({ mocha, _mocha: mocha, bun, swc, babel, esbuild }),
]);
