import { type ComponentScript, type Range, ScriptBuilder, blank } from "./script-builder";

interface Code extends Range {
  type: string;
  name?: string;
}

/** As much as is read here of the tree that both Svelte 4 and 5 give. */
interface MarkupNode extends Code {
  expression?: Code | null;
  /** The pattern of `each` and `await`, or an attribute's parts. */
  context?: Code | null;
  value?: Code | MarkupNode[] | boolean | null;
  error?: Code | null;
  index?: string;
  key?: Code;
  tag?: Code | string;
  declaration?: Code;
  parameters?: Code[];
  attributes?: MarkupNode[];
  children?: MarkupNode[];
  else?: MarkupNode;
  pending?: MarkupNode;
  then?: MarkupNode;
  catch?: MarkupNode;
}

interface Tree {
  html: MarkupNode;
  instance?: Range;
  module?: Range;
}

/** `svelte/compiler`. */
export interface SvelteCompiler {
  parse(source: string): Tree;
}

const BLOCK = /<!--.*?-->|(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?(?<!\/)>)(.*?)<\/\2\s*>/gs;
const RUNE = /^(state|derived|effect|props|bindable|inspect|host)$/;

export function readSvelte(compiler: SvelteCompiler, source: string): ComponentScript {
  const blocks = [...source.matchAll(BLOCK)].flatMap(({ index, 1: tag, 2: name, 3: content = "" }) =>
    tag === undefined ? [] : { index, tag, name, start: index + tag.length, end: index + tag.length + content.length },
  );
  const tree = parseMarkup(compiler, source, blocks);
  // A script inside an element is the page's, and not the component's.
  const scripts = blocks.filter(
    ({ name, index }) => name === "script" && (!tree || [tree.instance?.start, tree.module?.start].includes(index)),
  );
  const attribute = (name: string): string[] =>
    scripts.flatMap(({ tag }) => {
      const found = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\w+))`).exec(tag);
      return found?.[1] ?? found?.[2] ?? found?.[3] ?? [];
    });
  const isTyped = scripts.length === 0 || attribute("lang").some((lang) => /^(ts|typescript)$/.test(lang));
  const builder = new ScriptBuilder(
    source,
    scripts.map(({ start, end }) => ({ start, end })),
    isTyped ? "ts" : "js",
  );

  // Svelte's types declare the runes.
  builder.add(`import "svelte";\nimport { get as __get } from "svelte/store";\n`);
  for (const list of attribute("generics")) builder.addTypeParameters(list);
  for (const store of new Set(source.match(/(?<=(?<![\w$])\$)[a-zA-Z_][\w$]*/g))) {
    const isStore = !RUNE.test(store) && new RegExp(`(?<![\\w$])${store.replaceAll("$", "\\$")}\\b`).test(source);
    if (isStore) builder.add(`var $${store} = __get(${store});\n`);
  }
  if (tree) addMarkup(builder, tree.html);
  else builder.unread.push({ start: 0, end: source.length });
  return builder.finish();
}

/** Svelte 4 parses a script or a style only once a preprocessor has been at it, so their contents are hidden. */
function parseMarkup(compiler: SvelteCompiler, source: string, blocks: readonly Range[]): Tree | undefined {
  let markup = "";
  for (const { start, end } of blocks) markup += source.slice(markup.length, start) + blank(source.slice(start, end));
  try {
    return compiler.parse(markup + source.slice(markup.length));
  } catch {
    // Svelte reports the syntax error, unless a preprocessor makes sense of it.
    return undefined;
  }
}

/** Writes the markup's expressions as statements, in the scopes and under the conditions that Svelte gives them. */
function addMarkup(builder: ScriptBuilder, node: MarkupNode | undefined): void {
  if (!node) return;
  const { type, expression, value, attributes = [], children = [] } = node;
  const addAll = (nodes: readonly MarkupNode[]): void => nodes.forEach((one) => addMarkup(builder, one));
  const addBlock = (body: MarkupNode | undefined, ...head: Parameters<ScriptBuilder["add"]>): void => {
    builder.add("{\n", ...head);
    addMarkup(builder, body);
    builder.add("}\n");
  };
  const body = { type: "Fragment", start: node.start, end: node.end, children };

  if (type === "IfBlock" && expression) {
    builder.add("if (", expression, ") ");
    addBlock(body);
    builder.add("else ");
    addBlock(node.else);
  } else if (type === "EachBlock" && expression) {
    builder.add("for (const ", node.context ?? "__item", " of Array.from(", expression, ")) ");
    addBlock(body, node.index ? `const ${node.index} = 0;\n` : "", ...(node.key ? ["(", node.key, ");\n"] : []));
    addBlock(node.else);
  } else if (type === "AwaitBlock" && expression) {
    addBlock(node.pending);
    builder.add("Promise.resolve(", expression, ").then((", (value as Code | null) ?? "", ") => ");
    addBlock(node.then);
    builder.add(", (", node.error ?? "", ") => ");
    addBlock(node.catch);
    builder.add(");\n");
  } else if (type === "SnippetBlock" && expression) {
    const [first, last] = [node.parameters?.[0], node.parameters?.at(-1)];
    builder.add(`function ${expression.name}(`, first && last ? { start: first.start, end: last.end } : "", ") ");
    addBlock(body);
  } else if (type === "ConstTag" && expression) builder.add("const ", expression, ";\n");
  else if (node.declaration) builder.add(node.declaration, ";\n");
  else if (type === "Let") builder.add("let ", expression ?? node.name ?? "", " = JSON.parse('');\n");
  else if (type === "EventHandler" && expression) builder.add("__listen(", expression, ");\n");
  else if (Array.isArray(value)) {
    const handler = node.name?.startsWith("on") && value.length === 1 ? value[0]?.expression : undefined;
    if (handler) builder.add("__listen(", handler, ");\n");
    else addAll(value);
  } else {
    for (const code of [expression, node.tag]) if (code && typeof code === "object") builder.add("(", code, ");\n");
    if (attributes.length + children.length === 0) return;
    builder.add("{\n");
    addAll([...attributes, ...children]);
    builder.add("}\n");
  }
}
