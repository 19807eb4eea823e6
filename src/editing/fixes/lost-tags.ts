import type ts from "typescript";
import type { Binder } from "../../binding";
import { type Span, alternativesOf, isSignature, keyText, nameOf, parametersOf, spanOf } from "../../compiler";
import { type ParameterDefault, displayName, isOptional, isValue, overloadsOf } from "../../defaults";
import { excerpt } from "../../diagnostics";
import type { LostTag } from "../../stand-ins";
import { isOwn, nodeOf } from "../places";
import { type Fix, type Fixer, type TextEdit, addTag, insertion, isSameSpan } from "./edits";
import { literalFor, typeTextOf } from "./values";
import { wrapInArrow } from "./wrapper";

interface Lost {
  loss: LostTag;
  parameter: ParameterDefault;
}

/** One warning stands for all the tags that are lost at its place, so a fix must bring each of them through. */
export const fixLostTag: Fixer = (binder, file, at) => {
  const { syntax } = binder.compiler;
  const losses = [...binder.bindFile(file).losses, ...binder.conversions.in(file).losses].filter((loss) =>
    isSameSpan(loss.at, at),
  );
  const lost = losses.flatMap((loss) => {
    const owner = nodeOf(binder, loss.owner.at, syntax.isParameter);
    const parameter = owner && binder.defaults.of(owner.parent).find(({ node }) => node === owner);
    return parameter ? { loss, parameter } : [];
  });
  const [first] = lost.sort((a, b) => a.parameter.position - b.parameter.position);
  if (!first || lost.length < losses.length || losses.some(({ how }) => how !== first.loss.how)) return [];
  switch (first.loss.how) {
    case "conversion":
      return [...wrapInArrow(binder, at), ...declareTags(binder, lost)];
    case "hidden":
    case "overload":
      return declareTags(binder, lost);
    case "undefined":
      return lost.length === 1 ? fallBack(binder, at, first.parameter) : [];
    default:
      return [];
  }
};

/** Gives the tags to the signatures that lack them: on the parameter in the same position, or on a new one. */
function declareTags(binder: Binder, lost: readonly Lost[]): Fix[] {
  const { syntax } = binder.compiler;
  const edits: TextEdit[] = [];
  const added = new Map<ts.SignatureDeclaration, string[]>();
  const targets = new Set<string>();
  for (const { loss, parameter } of lost) {
    const signature = signatureLacking(binder, loss, parameter);
    if (!signature || !isOwn(binder, signature) || signature.parameters.at(-1)?.dotDotDotToken) return [];
    targets.add(displayName(syntax, signature));
    const parameters = parametersOf(syntax, signature);
    const text = tagFor(binder, parameter, loss, parameters);
    const existing = parameters[parameter.position];
    if (existing) {
      // Beside an initializer, `@default` is no tag: callers may leave it to the callee.
      const takesIt = keyText(syntax, existing.name) === parameter.name && (parameter.caller ?? !existing.initializer);
      const edit = text && takesIt && addTag(binder, existing, text);
      if (!edit) return [];
      edits.push(edit);
      continue;
    }
    const earlier = added.get(signature) ?? [];
    const type = typeTextOf(binder, parameter.node);
    const isNext = parameters.length + earlier.length === parameter.position;
    const isTaken = parameters.some(({ name }) => keyText(syntax, name) === parameter.name);
    // A function with a body would take the value and drop it.
    const hasBody = (signature as ts.FunctionLikeDeclaration).body !== undefined;
    if (!text || !type || !isNext || isTaken || hasBody || !syntax.isIdentifier(parameter.node.name)) return [];
    added.set(signature, [...earlier, `/** ${text} */ ${parameter.name}?: ${type}`]);
  }
  for (const [signature, texts] of added) {
    const last = signature.parameters.at(-1);
    const text = `${last ? ", " : ""}${texts.join(", ")}`;
    edits.push(insertion(signature.getSourceFile(), last?.end ?? signature.parameters.pos, text));
  }
  const tags = [...new Set(lost.map(({ loss }) => loss.tag))].join(", ");
  const target = [...targets].join(", ").replace("an anonymous function", "the function type");
  return [{ title: `Add ${excerpt(tags)} to ${excerpt(target)}`, edits }];
}

function signatureLacking(
  binder: Binder,
  loss: LostTag,
  { node }: ParameterDefault,
): ts.SignatureDeclaration | undefined {
  const { syntax } = binder.compiler;
  if (loss.how === "overload")
    return overloadsOf(syntax, node.parent).find((one) => isSameSpan(spanOf(nameOf(one) ?? one), loss.at));
  const place = loss.how === "hidden" ? loss.by : loss.how === "conversion" ? loss.declared : undefined;
  if (!place) return undefined;
  const parameter = nodeOf(binder, place.at, syntax.isParameter);
  if (parameter) return isOptional(parameter) ? parameter.parent : undefined;
  return nodeOf(binder, place.at, (one) => isSignature(syntax, one));
}

/** The tag as another signature must write it, where its subject may have another name. */
function tagFor(
  { compiler }: Binder,
  { caller }: ParameterDefault,
  loss: LostTag,
  parameters: readonly ts.ParameterDeclaration[],
): string | undefined {
  if (typeof caller?.subject !== "number") return loss.tag;
  const subject = keyText(compiler.syntax, parameters[caller.subject]?.name);
  return subject && `@${caller.tag} ${subject}`;
}

/** `send(to, retries)` becomes `send(to, retries ?? 3)`. */
function fallBack(binder: Binder, at: Span, { node, caller, ordinary }: ParameterDefault): Fix[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  const text = !caller && isValue(ordinary) ? literalFor(binder, node, ordinary.value) : undefined;
  const argument = nodeOf(binder, at, (one): one is ts.Expression => !syntax.isSpreadElement(one));
  if (text === undefined || !argument || syntax.isShorthandPropertyAssignment(argument.parent)) return [];
  const type = compiler.typeAt(argument);
  const title = `Pass ${excerpt(text)} in place of undefined`;
  if (/^(undefined|void 0)$/.test(argument.getText())) return [{ title, edits: [{ at, text }] }];
  const shape = compiler.shapeOf(type);
  // `??` would replace a `null` too.
  const holdsNull = (shape.kind === "union" ? shape.parts : [type]).some((part) =>
    ["null", "generic", "any", "unknown"].includes(compiler.shapeOf(part).kind),
  );
  if (holdsNull || alternativesOf(compiler, type).length === 0) return [];
  const needsParentheses =
    syntax.isBinaryExpression(argument) ||
    syntax.isConditionalExpression(argument) ||
    argument.kind === syntax.SyntaxKind.YieldExpression;
  const left = needsParentheses ? `(${argument.getText()})` : argument.getText();
  return [{ title, edits: [{ at, text: `${left} ?? ${text}` }] }];
}
