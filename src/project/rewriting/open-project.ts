import path from "node:path";
import MagicString from "magic-string";
import { UnreadableInput, isFile, isRecord, lazy, readText } from "../../base";
import { type Message, formatMessage } from "../messages";
import type { ProjectOptions, RewriteDiagnostic, RewriteProject } from "./public-types";
import { mapOf } from "./rewrite";
import { Workspace } from "./workspace";

const OPTION_TYPES: Record<string, string> = { tsconfig: "string", root: "string", manualRefresh: "boolean" };

/** Opens the engine for a tool of your own. Nothing is read until a file is rewritten. */
export function openProject(options: ProjectOptions = {}): RewriteProject {
  check(options);
  const root = path.resolve(options.root ?? ".");
  const workspace = new Workspace(root, options.tsconfig);
  return {
    rewrite(file, text) {
      if (typeof file !== "string" || (text !== undefined && typeof text !== "string")) {
        throw new TypeError(`rewrite takes a file's path, and optionally its text. Give both as strings.`);
      }
      const name = path.resolve(root, file);
      if (text === undefined && !isFile(name))
        throw new UnreadableInput(name, "There is no such file", "Check the path, or give its text");
      if (!options.manualRefresh) workspace.detectChanges();
      const rewrite = workspace.rewrite(name, text);
      const code = rewrite?.output?.code ?? text ?? readText(name);
      const map = lazy(() => rewrite?.output?.map(name) ?? mapOf(new MagicString(code), name));
      return {
        code,
        get map() {
          return map();
        },
        diagnostics: (rewrite?.messages() ?? []).map(describe),
        dependencies: rewrite?.dependencies() ?? [],
      };
    },
    refresh: () => workspace.detectChanges(),
    inputFiles: () => workspace.watchFiles(),
    close: () => workspace.close(),
  };
}

/** A tool's configuration is often plain JavaScript, so it may hold anything. */
function check(options: unknown): void {
  if (!isRecord(options)) throw new TypeError(`openProject takes an object, such as { tsconfig: "tsconfig.json" }.`);
  for (const [key, value] of Object.entries(options)) {
    const type = Object.hasOwn(OPTION_TYPES, key) ? OPTION_TYPES[key] : undefined;
    if (type === undefined) {
      throw new TypeError(
        `openProject has no option ${JSON.stringify(key)}. It takes ${Object.keys(OPTION_TYPES).join(", ")}, and reads the rest from the tsconfig's entry.`,
      );
    }
    if (value !== undefined && typeof value !== type)
      throw new TypeError(`The "${key}" option of openProject is not a ${type}. Give one, or leave it out.`);
  }
}

function describe(message: Message): RewriteDiagnostic {
  const { place, severity, code, rule, text } = message;
  const position = place && { file: place.file, line: place.line, column: place.column };
  return { ...position, severity, code, rule, message: text, formatted: formatMessage(message) };
}
