import { type Node, getNodeValue } from "jsonc-parser";
import { PACKAGE_NAME, shownPath } from "../../base";
import { type PluginEntry, findEntries } from "../../project/options/entries";
import { readOptions } from "../../project/options/read-options";
import { type ConfigFile, faultIn, propertyOf, withText } from "./config-file";
import type { ConfigGraph } from "./config-graph";
import { type Item, append, appendRoot, replace } from "./insertion";

export type EntryState = "added" | "upgraded" | "present" | "inherited";

/** One element of `projects` in `init --json`. */
export interface ProjectSetup {
  tsconfig: string;
  changed: boolean;
  transformer: EntryState;
  editor: EntryState;
  notices: { kind: "copied-plugins" | "plain-entry" | "invalid-option" | "references"; message: string }[];
}

/** An entry with one of these was made plain on purpose. */
const PLAIN_KEYS = ["transformProgram", "after", "afterDeclarations", "type", "import"];

/** Gives one project both entries. The edit is left in the graph. */
export function addEntries(graph: ConfigGraph, name: string, editorNames: readonly string[]): ProjectSetup {
  const original = graph.read(name);
  const setting = graph.setting(name, "compilerOptions", "plugins");
  if (setting && !["array", "null"].includes(setting.node.type)) {
    throw faultIn(setting.file, setting.node, `Its "plugins" is not a list`, "Put the entries in [ ]");
  }
  const plugins = (setting?.node.children ?? []).map((node) => getNodeValue(node) as PluginEntry | null);
  const base = setting && setting.file.path !== name ? shownPath(setting.file.path) : undefined;
  const found = base === undefined ? "present" : "inherited";
  const [entry] = findEntries(plugins);
  const missingNames = editorNames.filter((editorName) => !plugins.some((one) => one?.name === editorName));
  const notices: ProjectSetup["notices"] = readOptions(entry).problems.map((message) => ({
    kind: "invalid-option",
    message,
  }));

  let file = original;
  const edit = (text: string): void => void (file = withText(file, text));
  const isUpgraded = entry !== undefined && !PLAIN_KEYS.some((key) => key in entry);
  if (entry && !isUpgraded && entry.transformProgram !== true) {
    const message = `The entry in ${base ?? shownPath(name)} lacks "transformProgram": true, so a rebuild can keep a stale default. Add it, and remove any "after", "afterDeclarations", "type" or "import".`;
    notices.push({ kind: "plain-entry", message });
  }

  const missing = [
    ...(entry ? [] : [{ transform: PACKAGE_NAME, transformProgram: true }]),
    ...missingNames.map((editorName) => ({ name: editorName })),
  ];
  if (base === undefined && setting?.node.type === "array") {
    if (isUpgraded) {
      const node = setting.node.children?.[plugins.indexOf(entry)] as Node;
      edit(append(file.text, node, { key: "transformProgram", value: true }));
    }
    for (const value of missing) edit(append(file.text, ownPlugins(file) as Node, { value }));
  } else if (missing.length > 0 || isUpgraded) {
    // ts-patch resolves a relative `transform` from the project's folder, whichever file names it, so a copy keeps it as it is.
    const copies = plugins.map((one) => (isUpgraded && one === entry ? { ...entry, transformProgram: true } : one));
    edit(withPluginList(file, [...copies, ...missing]));
    if (plugins.length > 0) {
      const message = `The plugins of ${base} were copied here, because a "plugins" list replaces an inherited one. Later changes there will not reach this project.`;
      notices.push({ kind: "copied-plugins", message });
    }
  }

  if (file !== original) graph.update(file);
  return {
    tsconfig: shownPath(name),
    changed: file !== original,
    transformer: isUpgraded ? "upgraded" : entry ? found : "added",
    editor: missingNames.length === 0 ? found : "added",
    notices,
  };
}

function ownPlugins({ root }: ConfigFile): Node | undefined {
  return propertyOf(propertyOf(root, "compilerOptions"), "plugins");
}

/** The text of a file that has no list of its own, with one. */
function withPluginList(file: ConfigFile, entries: readonly unknown[]): string {
  const { text, root } = file;
  if (!root) return withPluginList(withText(file, appendRoot(text)), entries);
  const list: Item = { block: "[]", items: entries.map((value) => ({ value })) };
  const plugins: Item = { key: "plugins", ...list };
  const cleared = ownPlugins(file);
  if (cleared) return replace(text, cleared, list);
  const options = propertyOf(root, "compilerOptions");
  if (!options) return append(text, root, { key: "compilerOptions", block: "{}", items: [plugins] });
  if (options.type === "null") return replace(text, options, { block: "{}", items: [plugins] });
  if (options.type === "object") return append(text, options, plugins);
  throw faultIn(file, options, `Its "compilerOptions" is not an object`, "Put the options in { }");
}
