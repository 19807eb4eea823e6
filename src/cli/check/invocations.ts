import path from "node:path";
import { commandsOf, operandsOf, optionValues } from "./shell-words";

/** A program that a script starts, with the wrappers around it taken off. */
export interface Invocation {
  program: string;
  args: string[];
  /** The words of its `NODE_OPTIONS`. */
  nodeOptions: string[];
}

export interface ScriptContext {
  /** The programs that are worth finding behind a wrapper. */
  programs: readonly string[];
  scripts: readonly string[];
  /** What nodemon's own settings have it start. */
  nodemonExec: string | undefined;
}

/** Node's options that take the next word, with those that tsx, ts-node and Bun add. */
export const VALUED_OPTIONS = [
  ...["--import", "--require", "-r", "--loader", "--experimental-loader", "--preload", "--conditions", "-C"],
  ...["--env-file", "--watch-path", "--test-reporter", "--test-reporter-destination", "--test-name-pattern"],
  ...["--tsconfig", "--project", "-P", "--compiler", "--include", "--exclude", "--ignore", "--cwd"],
  ...["-e", "--eval", "-p", "--print", "--timeout", "-t", "--test-timeout", "--test-concurrency"],
];

/** Each takes options of its own, and then a command. */
const PREFIXES = [
  "npx",
  "pnpx",
  "bunx",
  "cross-env",
  "env",
  "dotenv",
  "dotenvx",
  "env-cmd",
  "c8",
  "nyc",
  "time",
  "exec",
];
/** Each takes whole command lines as arguments. */
const SHELLS = ["concurrently", "conc", "cross-env-shell", "sh", "bash"];
const MANAGERS = ["npm", "pnpm", "yarn", "bun"];
const WRAPPERS = [...PREFIXES, ...SHELLS, ...MANAGERS, "nodemon"];

const NODEMON_VALUED = [
  "--exec",
  "-x",
  "--watch",
  "-w",
  "--ext",
  "-e",
  "--ignore",
  "-i",
  "--delay",
  "-d",
  "--signal",
  "--config",
];

export function invocationsOf(line: string, inherited: string[], context: ScriptContext): Invocation[] {
  let nodeOptions = inherited;
  return commandsOf(line).flatMap((words) => {
    if (words[0] !== "export" && words[0] !== "set") return unwrap(words, nodeOptions, context);
    nodeOptions = optionsAfter([words.slice(1).join(" ")], nodeOptions);
    return [];
  });
}

function unwrap(words: readonly string[], inherited: string[], context: ScriptContext): Invocation[] {
  const start = words.findIndex((word) => !/^\w+=/.test(word));
  if (start < 0) return [];
  const nodeOptions = optionsAfter(words.slice(0, start), inherited);
  const program = programName(words[start] ?? "");
  const args = words.slice(start + 1);
  const isKnown = (word: string): boolean => [...context.programs, ...WRAPPERS].includes(programName(word));
  const within = (rest: readonly string[]): Invocation[] => {
    const index = rest.findIndex((word, at) => isKnown(word) && !["-p", "--package"].includes(rest[at - 1] ?? ""));
    return index < 0 ? [] : unwrap(rest.slice(index), optionsAfter(rest.slice(0, index), nodeOptions), context);
  };

  if (PREFIXES.includes(program)) return within(args);
  if (SHELLS.includes(program)) {
    const lines = operandsOf(args, ["-n", "--names"]);
    return lines.flatMap((line) => invocationsOf(line, optionsAfter(lines, nodeOptions), context));
  }
  if (program === "nodemon") {
    const rest = args.filter(
      (word, at) => ![word.split("=")[0], args[at - 1]].some((one) => NODEMON_VALUED.includes(one ?? "")),
    );
    const byExtension = rest.some((word) => word.endsWith(".ts")) ? "ts-node" : "node";
    const exec = optionValues(args, "--exec", "-x")[0] ?? context.nodemonExec ?? byExtension;
    // Its settings may name nodemon itself.
    return invocationsOf([exec, ...rest].join(" "), nodeOptions, { ...context, nodemonExec: undefined });
  }
  if (MANAGERS.includes(program)) {
    const operands = operandsOf(args, VALUED_OPTIONS);
    const [first = "", second = ""] = operands;
    if (["exec", "dlx", "x"].includes(first)) return within(args);
    const target = first === "run" ? second : first;
    const isBunCommand = program === "bun" && ["test", "build"].includes(first);
    // Each script is judged by itself.
    if (!isBunCommand && context.scripts.includes(target)) return [];
    if (isKnown(target)) return within(args);
  }
  if (program === "node") {
    const [entry = ""] = operandsOf(args, VALUED_OPTIONS);
    const index = args.indexOf(entry);
    // As in: node --experimental-vm-modules node_modules/jest/bin/jest.js
    if (entry.includes("node_modules/"))
      return unwrap(args.slice(index), [...nodeOptions, ...args.slice(0, index)], context);
  }
  return [{ program, args, nodeOptions }];
}

/** `./node_modules/.bin/tsx` and `tsx@4` are both tsx. */
function programName(word: string): string {
  const isInstalled = word.includes("node_modules/");
  return (isInstalled ? path.posix.basename(word).replace(/\.[cm]?js$/, "") : word).replace(/(?<=.)@.*/, "");
}

function optionsAfter(assignments: readonly string[], before: string[]): string[] {
  const value = optionValues(assignments, "NODE_OPTIONS").at(-1);
  return value?.split(/\s+/).flatMap((word) => (/^\$\{?NODE_OPTIONS/.test(word) ? before : word)) ?? before;
}
