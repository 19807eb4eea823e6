import type ts from "typescript";
import type { Binder } from "../binding";
import { type Span, commentAt, enclosing, isSignature, keyText, nodeAt, parametersOf, spanOf } from "../compiler";
import { TAG_NAMES, type TagName, isOptional } from "../defaults";
import { type Description, describeParameter } from "./parameter-docs";
import { isName, lettersOf, touches } from "./places";

export interface Completion extends Description {
  name: string;
  isOptional?: boolean;
}

export interface Completions {
  /** A macro's keys, a doc comment's tags, or the parameters that a tag can be about. */
  kind: "key" | "tag" | "subject";
  /** What has been typed of the name. */
  replaces: Span;
  items: Completion[];
}

const TAG_HELP: Record<TagName, [operand: string, meaning: string]> = {
  default: [" <constant>", "A call that omits this parameter passes the constant."],
  lateBound: ["", "A call that omits this parameter passes nothing, so the callee's own initializer applies."],
  callerFilePath: ["", "Passes the path of the caller's file, as a string."],
  callerLineNumber: ["", "Passes the line of the call, from 1."],
  callerColumnNumber: ["", "Passes the column of the call, from 1."],
  callerMemberName: ["", "Passes the name of the member or function around the call."],
  callerTypeName: ["", "Passes the name of the nearest class around the call."],
  callerLocation: ["", "Passes the whole place of the call, as a CallerLocation."],
  callerArgumentExpression: [
    " <parameter>",
    "Passes the source text of that parameter's argument, or with `this` of the receiver.",
  ],
  callerSupplied: [" <parameter>", "Passes whether that parameter's argument was written, as a boolean."],
};

export function completionsAt(binder: Binder, file: ts.SourceFile, offset: number): Completions | undefined {
  const comment = commentAt(binder.compiler.syntax, file, offset - 1);
  const isInComment = comment && (offset < comment.end || file.text.startsWith("//", comment.start));
  return isInComment ? inComment(binder, file, comment, offset) : keysAt(binder, file, offset);
}

function keysAt(binder: Binder, file: ts.SourceFile, offset: number): Completions | undefined {
  const { syntax } = binder.compiler;
  const isInside = ({ properties, end }: ts.ObjectLiteralExpression): boolean =>
    properties.pos <= offset &&
    (offset < end || (properties.end === end && file.text.slice(end, offset).trim() === ""));
  const list = binder.nameListsIn(file).findLast(({ node }) => isInside(node));
  if (!list) return undefined;
  const before = list.node.properties.findLast((one) => one.getStart(file) <= offset);
  const key =
    before?.name && isName(syntax, before.name) && touches(spanOf(before.name), offset) ? before.name : undefined;
  // A key can start only after the brace or a comma.
  if (before && !key && !/^\s*(\/\*[^]*?\*\/\s*)*,/.test(file.text.slice(before.end, offset))) return undefined;
  const letters = key && lettersOf(syntax, key);
  if (letters && !touches(letters, offset)) return undefined;
  return {
    kind: "key",
    replaces: letters ?? { file: file.fileName, start: offset, end: offset },
    items: list.open(key).map((parameter) => ({
      name: parameter.name,
      isOptional: isOptional(parameter.node),
      ...describeParameter(binder, parameter),
    })),
  };
}

function inComment(binder: Binder, file: ts.SourceFile, comment: Span, offset: number): Completions | undefined {
  if (!file.text.startsWith("/**", comment.start)) return undefined;
  const typed = /(?:^|[\s*])@(?:(\w+)[ \t]+)?([\p{ID_Continue}$]*)$/u.exec(file.text.slice(comment.start + 3, offset));
  if (!typed) return undefined;
  const [, tag, word = ""] = typed;
  const rest = /^[\p{ID_Continue}$]*/u.exec(file.text.slice(offset, comment.end))?.[0] ?? "";
  const replaces = { file: file.fileName, start: offset - word.length, end: offset + rest.length };
  if (tag === undefined) {
    const items = TAG_NAMES.map((name) => {
      const [operand, documentation] = TAG_HELP[name];
      return { name, detail: `@${name}${operand}`, documentation };
    });
    return { kind: "tag", replaces, items };
  }
  const known = TAG_NAMES.find((name) => name === tag);
  if (!known || !TAG_HELP[known][0].includes("<parameter>")) return undefined;
  const items = subjectsAt(binder, file, offset, known).map((name) => ({ name, detail: "", documentation: "" }));
  return { kind: "subject", replaces, items };
}

/** The names of the parameters beside the one whose comment holds the offset. */
function subjectsAt({ compiler: { syntax } }: Binder, file: ts.SourceFile, offset: number, tag: TagName): string[] {
  const node = nodeAt(file, offset);
  const signature = isSignature(syntax, node) ? node : enclosing(node, (one) => isSignature(syntax, one));
  if (!signature || !isSignature(syntax, signature) || offset < signature.parameters.pos) return [];
  const names = parametersOf(syntax, signature)
    .filter(({ pos, end }) => offset < pos || end <= offset)
    .flatMap(({ name }) => keyText(syntax, name) || []);
  const { Constructor, ConstructSignature, ConstructorType } = syntax.SyntaxKind;
  const constructs = [Constructor, ConstructSignature, ConstructorType].includes(signature.kind);
  return tag === "callerArgumentExpression" && !constructs ? [...names, "this"] : names;
}
