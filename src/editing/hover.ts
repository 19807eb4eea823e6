import type ts from "typescript";
import type { Binder } from "../binding";
import { type Span, alternativesOf, nodeAt, spanOf } from "../compiler";
import { roleOf } from "../defaults";
import { mentionAt } from "./mentions";
import { describeParameter } from "./parameter-docs";
import { type ShownValue, declaredValues, offeredValues, passedValues } from "./shown-values";

export interface Hover {
  at: Span;
  /** One line, to be shown as code, so that a value is never read as Markdown. */
  code: string;
  /** Set on a macro's key, whose hover stands in for TypeScript's own. */
  documentation?: string;
}

export function hoverAt(binder: Binder, file: ts.SourceFile, offset: number): Hover | undefined {
  const mention = mentionAt(binder, file, offset);
  if (mention?.nameable) {
    const { detail, documentation } = describeParameter(binder, mention.nameable);
    return { at: mention.at, code: `(parameter) ${detail}`, documentation };
  }
  const node = nodeAt(file, offset);
  const at = spanOf(node);
  // A name in a doc comment is not the node that follows the comment.
  if (offset < at.start) return undefined;
  if (binder.compiler.syntax.isConstructorDeclaration(node)) at.end = node.parameters.pos - 1;
  const [label, values] = offset < at.end ? describe(binder, node) : ["", []];
  if (values.length === 0) return undefined;
  return { at, code: `// ${label} ${values.map((value) => `${value.name} = ${value.text}`).join(", ")}` };
}

function describe(binder: Binder, node: ts.Node): [label: string, values: ShownValue[]] {
  const { compiler } = binder;
  const { syntax } = compiler;
  if (syntax.isConstructorDeclaration(node)) return ["Defaults:", declaredValues(binder, node)];
  const isName = syntax.isIdentifier(node) || syntax.isPrivateIdentifier(node);
  if (!isName && node.kind !== syntax.SyntaxKind.SuperKeyword) return ["", []];
  const { parent } = node;
  const callee = syntax.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
  const call = callee.parent;
  if ((syntax.isCallExpression(call) || syntax.isNewExpression(call)) && call.expression === callee) {
    const calls = binder.shownCallsIn(call.getSourceFile());
    const binding = calls.find(({ site }) => site.end === call.end && site.start === call.getStart());
    const passed = binding ? passedValues(binding) : [];
    if (passed.length > 0) return ["This call passes", passed];
    return ["Defaults:", offeredValues(binder, call, compiler.resolve([call])[0])];
  }
  if (syntax.isFunctionLike(parent) && parent.name === node) return ["Defaults:", declaredValues(binder, parent)];
  return ["Defaults:", declaredValues(binder, signatureNamedBy(binder, node))];
}

/** A variable can have a function's type and hold another function, so the type alone counts only for a contract. */
function signatureNamedBy({ compiler }: Binder, name: ts.Node): ts.Node | undefined {
  const [type, ...others] = alternativesOf(compiler, compiler.typeAt(name));
  const [only, ...overloads] = type && others.length === 0 ? compiler.signaturesOf(type, "call") : [];
  const declaration = only?.declaration;
  if (!declaration || overloads.length > 0) return undefined;
  if (roleOf(compiler.syntax, declaration) === "contract") return declaration;
  const entity = compiler.entityAt(name);
  const declarations = entity ? compiler.declarationsOf(entity) : [];
  return declarations.some((one) => one === declaration || one === declaration.parent) ? declaration : undefined;
}
