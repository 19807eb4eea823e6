import type ts from "typescript";
import { type Compiler, type Type, alternativesOf, keyText, skipParentheses } from "../../compiler";

/**
 * Whether an argument may be passed for a parameter. TypeScript sees only the macro's loose
 * signature, so this stands in for its check. `open` says that the parameter's type holds a type
 * argument that no one has inferred, and so only its outline can be compared.
 */
export function acceptsArgument(compiler: Compiler, argument: ts.Expression, target: Type, open: boolean): boolean {
  const node = skipParentheses(compiler.syntax, argument);
  const source = compiler.typeAt(node);
  if (compiler.isAssignable(source, target)) return true;
  if (alternativesOf(compiler, target).some((type) => acceptsLiteral(compiler, node, type, open))) return true;
  return open && alternativesOf(compiler, source).every((type) => hasOutline(compiler, type, target));
}

/** Without the parameter as its context, `{ mode: "fast" }` may have been widened, so its parts are compared. */
function acceptsLiteral(compiler: Compiler, node: ts.Expression, target: Type, open: boolean): boolean {
  const { syntax } = compiler;
  const shape = compiler.shapeOf(target);
  const accepts = (part: ts.Expression | undefined, type: Type | undefined): boolean =>
    part !== undefined && type !== undefined && acceptsArgument(compiler, part, type, open);
  if (syntax.isArrayLiteralExpression(node)) {
    const { elements } = node;
    if (shape.kind === "array") return elements.every((element) => accepts(element, shape.element));
    const isTuple = shape.kind === "tuple" && elements.length >= shape.required;
    return isTuple && elements.every((element, index) => accepts(element, shape.elements[index]));
  }
  if (!syntax.isObjectLiteralExpression(node) || (shape.kind !== "object" && shape.kind !== "intersection"))
    return false;
  const keys = node.properties.map(({ name }) => keyText(syntax, name));
  if (!compiler.propertiesOf(target).every(({ name, optional }) => optional || keys.includes(name))) return false;
  return node.properties.every((property, index) => {
    const member = compiler.propertyOf(target, keys[index] ?? "");
    const type = member ? compiler.typeOf(member) : compiler.indexTypeOf(target, "string");
    if (syntax.isPropertyAssignment(property)) return accepts(property.initializer, type);
    if (syntax.isShorthandPropertyAssignment(property)) return accepts(property.name, type);
    return syntax.isMethodDeclaration(property) && accepts(property as ts.Node as ts.Expression, type);
  });
}

function hasOutline(compiler: Compiler, source: Type, target: Type): boolean {
  if (compiler.isAssignable(source, target)) return true;
  const shape = compiler.shapeOf(target);
  switch (shape.kind) {
    case "generic":
      return !shape.constraint || hasOutline(compiler, source, shape.constraint);
    case "union":
      return shape.parts.some((part) => hasOutline(compiler, source, part));
    case "intersection":
      return shape.parts.every((part) => hasOutline(compiler, source, part));
    case "array": {
      const element =
        compiler.shapeOf(source).kind === "primitive" ? undefined : compiler.indexTypeOf(source, "number");
      const isList = element !== undefined && ["array", "tuple"].includes(compiler.shapeOf(source).kind);
      return isList && alternativesOf(compiler, element).every((type) => hasOutline(compiler, type, shape.element));
    }
    case "tuple":
      return ["array", "tuple"].includes(compiler.shapeOf(source).kind);
    case "object": {
      const isCallable = (type: Type): boolean => compiler.signaturesOf(type, "call").length > 0;
      if (isCallable(target) && !isCallable(source)) return false;
      return compiler.propertiesOf(target).every(({ name, optional }) => optional || compiler.propertyOf(source, name));
    }
    default:
      return false;
  }
}
