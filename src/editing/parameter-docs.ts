import type ts from "typescript";
import type { Binder, Nameable } from "../binding";
import { COMMENT, type Span, type Syntax, keyText } from "../compiler";
import { docComments, holderOf, implementationOf, isOptional } from "../defaults";
import { excerpt } from "../diagnostics";
import { declaredValues } from "./shown-values";

export interface Description {
  /** As in `retries?: number = 3`. */
  detail: string;
  documentation: string;
}

export function describeParameter(binder: Binder, { name, node, signature, position }: Nameable): Description {
  const { compiler } = binder;
  const type = signature.parameterType(position);
  const full = type ? compiler.typeText(type) : "any";
  const typeText = isOptional(node) ? full.replace(/ \| undefined$/, "") : full;
  // An initializer that stays with the callee is a default all the same.
  const inBody = implementationOf(compiler.syntax, node.parent)?.parameters[node.parent.parameters.indexOf(node)];
  const value =
    declaredValues(binder, node.parent).find((one) => one.position === position)?.text ??
    (inBody?.initializer && excerpt(inBody.initializer.getText()));
  const { text } = node.getSourceFile();
  const own = docComments(node).map(({ start, end }) => prose(text.slice(start + 3, end - 2)));
  const texts = [...own, ...paramTagsOf(compiler.syntax, node).map((tag) => tag.text), binder.rules.of(node).prose];
  return {
    detail: `${name}${isOptional(node) ? "?" : ""}: ${typeText}${value ? ` = ${value}` : ""}`,
    documentation: texts.filter(Boolean).join("\n\n"),
  };
}

/** `@param {type} [name=value]`, whose type may hold one more level of braces. */
const PARAM_TAG = /(@(?:param|arg|argument)\s+(?:\{(?:[^{}]|\{[^{}]*\})*\}\s*)?\[?)([\p{ID_Continue}$]+)(\S*)/gu;

/** The `@param` tags for a parameter, in its function's doc comment. They are read from the text, as our own tags are. */
export function paramTagsOf(syntax: Syntax, parameter: ts.ParameterDeclaration): { name: Span; text: string }[] {
  const file = parameter.getSourceFile();
  const holder = holderOf(syntax, parameter.parent);
  const docOf = (node: ts.Node): RegExpExecArray | undefined =>
    [...file.text.slice(node.pos, node.getStart(file)).matchAll(COMMENT)].findLast(([text]) => text.startsWith("/**"));
  const owner = docOf(parameter.parent) ? parameter.parent : statementOf(syntax, holder);
  const doc = docOf(owner);
  if (!doc) return [];
  const body = doc[0].slice(0, -2);
  return [...body.matchAll(PARAM_TAG)].flatMap(({ 0: whole, 1: before = "", 2: name = "", 3: after = "", index }) => {
    if (name !== keyText(syntax, parameter.name)) return [];
    const start = owner.pos + doc.index + index + before.length;
    // `@param options.port` describes a part.
    const text = after.startsWith(".") ? "" : prose(body.slice(index + whole.length)).replace(/^- /, "");
    return { name: { file: file.fileName, start, end: start + name.length }, text };
  });
}

/** The comment of `const f = () => {}`, `exports.f = () => {}` or `export default () => {}` stands before the whole. */
function statementOf(syntax: Syntax, holder: ts.Node): ts.Node {
  if (syntax.isVariableDeclaration(holder)) return holder.parent.parent;
  return syntax.isBinaryExpression(holder.parent) || syntax.isExportAssignment(holder.parent) ? holder.parent : holder;
}

/** A comment's text up to its next tag, without margins. */
function prose(body: string): string {
  const [text = ""] = body.replace(/\r?\n[ \t]*\*? ?/g, "\n").split(/(?:^|\s)@[A-Za-z]/, 1);
  return text.trim();
}
