import { isRecord, nearest } from "../../base";
import { DEFAULT_SEVERITIES, type Options, type RuleName, defaultOptions } from "../../binding";

export interface ReadOptions {
  /** Complete and valid. An invalid setting has its default here. */
  options: Options;
  /** A sentence or two for each invalid setting: the cause, then the remedy. */
  problems: string[];
}

const CHOICES = { bind: ["all", "tagged"], filePaths: ["relative", "absolute"], manifest: [true, false] } as const;
const OPTION_NAMES = ["bind", "exclude", "rules", "filePaths", "manifest"];
const SEVERITIES = ["error", "warning", "off"] as const;

/** The keys of a plugin entry that belong to ts-patch or tsserver. */
const HOST_KEYS = [
  ...["transform", "transformProgram", "after", "afterDeclarations", "type", "import", "name"],
  ...["isEsm", "tsConfig", "resolvePathAliases"],
];

/** Checks a plugin entry, which may hold anything. */
export function readOptions(entry: unknown = {}): ReadOptions {
  const problems: string[] = [];
  const options = defaultOptions();
  const choose = <Value>(what: string, value: unknown, choices: readonly Value[], fallback: Value): Value => {
    if (choices.includes(value as Value)) return value as Value;
    const meant = nearest(typeof value === "string" ? value : quote(value), choices.map(String))?.name;
    const suggestion = quote(choices.find((choice) => String(choice) === meant));
    problems.push(
      `${what} cannot be ${quote(value)}. Did you mean ${suggestion}? It takes ${choices.map(quote).join(", ")}.`,
    );
    return fallback;
  };
  const unknown = (what: string, name: string, names: readonly string[]): void => {
    problems.push(`Unknown ${what} ${quote(name)}. Did you mean ${quote(nearest(name, names)?.name)}?`);
  };

  if (!isRecord(entry)) return { options, problems: [`The options are ${quote(entry)}. Give them as an object.`] };
  for (const [key, value] of entriesOf(entry)) {
    if (value === undefined || HOST_KEYS.includes(key)) continue;
    const what = `Option ${quote(key)}`;
    if (key === "bind") options.bind = choose(what, value, CHOICES.bind, options.bind);
    else if (key === "filePaths") options.filePaths = choose(what, value, CHOICES.filePaths, options.filePaths);
    else if (key === "manifest") options.manifest = choose(what, value, CHOICES.manifest, options.manifest);
    else if (key === "exclude") {
      if (isGlobList(value)) options.exclude = value;
      else problems.push(`${what} cannot be ${quote(value)}. Give a list of globs, such as ["test/**"].`);
    } else if (key !== "rules") unknown("option", key, [...OPTION_NAMES, "transformProgram", "afterDeclarations"]);
    else if (!isRecord(value)) {
      problems.push(`${what} cannot be ${quote(value)}. Give an object, such as { "late-default": "error" }.`);
    } else {
      for (const [rule, severity] of entriesOf(value)) {
        if (!isRuleName(rule)) unknown("rule", rule, Object.keys(DEFAULT_SEVERITIES));
        else options.rules[rule] = choose(`Rule ${quote(rule)}`, severity, SEVERITIES, options.rules[rule]);
      }
    }
  }
  return { options, problems };
}

/** TypeScript reads a tsconfig by assignment, so a `"__proto__"` key in it has become the prototype. */
function entriesOf(record: Record<string, unknown>): [string, unknown][] {
  const prototype = Object.getPrototypeOf(record) as object | null;
  const wasKey = prototype !== null && !Object.hasOwn(prototype, "constructor");
  return wasKey ? [...Object.entries(record), ["__proto__", prototype]] : Object.entries(record);
}

function isGlobList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((glob) => typeof glob === "string" && glob !== "" && glob.length <= 1000);
}

function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(DEFAULT_SEVERITIES, name);
}

function quote(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch {
    // A bigint or a cycle, which only the API can pass.
  }
  text ??= `a ${typeof value}`;
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}
