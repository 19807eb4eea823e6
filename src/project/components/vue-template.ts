import type { Range, ScriptBuilder } from "./script-builder";

export interface Located {
  loc: Record<"start" | "end", { offset: number }>;
}

interface Expression extends Located {
  content: string;
  isStatic: boolean;
}

interface Directive {
  name: string;
  exp?: Expression;
  arg?: Expression;
}

export interface TemplateNode {
  /** An expression in an interpolation, and a string in text or a comment. */
  content?: Expression | string;
  props?: Directive[];
  children?: TemplateNode[];
}

export function rangeOf({ loc }: Located): Range {
  return { start: loc.start.offset, end: loc.end.offset };
}

const LOOP = /^\s*\(?(.*?)\)?\s+(?:in|of)\s+(?=\S)/s;
const FUNCTION_NAME = /^\s*[\w$]+(\??\.[\w$]+|\[[^\]]+\])*\s*$/;
const STRUCTURAL = /^(if|else-if|for|slot)$/;

/** Writes a template's expressions as statements, in the scopes and under the conditions that Vue gives them. */
export function addTemplate(builder: ScriptBuilder, parent: TemplateNode): void {
  // Vue has decoded the entities in `content`.
  const copy = (expression: Expression): Range & { text: string } => ({
    ...rangeOf(expression),
    text: expression.content,
  });
  let followsIf = false;
  for (const node of parent.children ?? []) {
    if (typeof node.content === "object") builder.add("(", copy(node.content), ");\n");
    const { props } = node;
    if (!props) continue;
    const valueOf = (name: string): Expression | undefined => props.find((one) => one.name === name)?.exp;
    const condition = valueOf("if") ?? valueOf("else-if");
    if (followsIf && props.some(({ name }) => /^else(-if)?$/.test(name))) builder.add("else ");
    if (condition) builder.add("if (", copy(condition), ") ");
    builder.add("{\n");

    const loop = valueOf("for");
    const [head, aliases] = (loop && LOOP.exec(loop.content)) ?? [];
    if (loop && head !== undefined) {
      const { start, end, text } = copy(loop);
      const list = { start: start + head.length, end, text: text.slice(head.length) };
      builder.add("__vue.renderList(", list, `, (${aliases}) => {\n`);
    }
    for (const { name, exp, arg } of props) {
      if (arg && !arg.isStatic) {
        const { start, end } = rangeOf(arg);
        builder.add("(", { start: start + 1, end: end - 1 }, ");\n");
      }
      if (!exp || STRUCTURAL.test(name)) continue;
      if (name !== "on" || !arg) builder.add("(", copy(exp), ");\n");
      else if (FUNCTION_NAME.test(exp.content)) builder.add("__listen(", copy(exp), ");\n");
      else builder.add("($event) => {", copy(exp), "};\n");
    }
    const slot = valueOf("slot");
    if (slot) builder.add("(", copy(slot), ") => {\n");
    addTemplate(builder, node);
    builder.add(slot ? "};\n" : "", head === undefined ? "" : "});\n", "}\n");
    followsIf = condition !== undefined;
  }
}
