import type ts from "typescript";
import { nodeAt } from "../../compiler";
import { roleOf } from "../../defaults";
import type { Session } from "../../project/session/session";
import { type ShownValue, declaredValues, offeredValues, passedValues } from "./shown-values";

/** Adds a line under the signature. Editors show that part as code, so a value is never read as Markdown. */
export function withDefaultsInHover(session: Session, file: ts.SourceFile, info: ts.QuickInfo): ts.QuickInfo {
  const node = nodeAt(file, info.textSpan.start);
  // A name in a doc comment is not the node that follows the comment.
  if (info.textSpan.start < node.getStart()) return info;
  const [label, values] = describe(session, node);
  if (values.length === 0) return info;
  const text = `// ${label} ${values.map((value) => `${value.name} = ${value.text}`).join(", ")}`;
  const line = [
    { kind: "lineBreak", text: "\n" },
    { kind: "text", text },
  ];
  return { ...info, displayParts: [...(info.displayParts ?? []), ...line] };
}

function describe(session: Session, node: ts.Node): [label: string, values: ShownValue[]] {
  const { typescript, program } = session;
  const checker = program.getTypeChecker();
  if (typescript.isConstructorDeclaration(node)) return ["Defaults:", declaredValues(session, node)];
  if (!typescript.isMemberName(node) && node.kind !== typescript.SyntaxKind.SuperKeyword) return ["", []];
  const { parent } = node;
  const callee = typescript.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
  const call = callee.parent;
  if (typescript.isCallOrNewExpression(call) && call.expression === callee) {
    const { calls } = session.binder().bindFile(call.getSourceFile());
    const binding = calls.find(({ site }) => site.end === call.end && site.start === call.getStart());
    const passed = binding ? passedValues(binding) : [];
    if (passed.length > 0) return ["This call passes", passed];
    return ["Defaults:", offeredValues(session, call, checker.getResolvedSignature(call)?.declaration)];
  }
  if (typescript.isFunctionLike(parent) && parent.name === node) return ["Defaults:", declaredValues(session, parent)];
  return ["Defaults:", declaredValues(session, signatureNamedBy(session, node))];
}

/** A variable can have a function's type and hold another function, so the type alone counts only for a contract. */
function signatureNamedBy({ typescript, program }: Session, name: ts.Node): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(name).getNonNullableType();
  const [only, ...overloads] = type.isUnion() ? [] : type.getCallSignatures();
  const declaration = only?.declaration;
  if (!declaration || overloads.length > 0 || typescript.isJSDocSignature(declaration)) return undefined;
  if (roleOf(typescript, declaration) === "contract") return declaration;
  const symbol = checker.getSymbolAtLocation(name);
  const named = symbol && symbol.flags & typescript.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return named?.declarations?.some((one) => one === declaration || one === declaration.parent)
    ? declaration
    : undefined;
}
