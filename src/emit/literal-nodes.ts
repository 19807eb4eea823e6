import type ts from "typescript";
import { type Constant, isArray, isObject, isPlainKey } from "../constants";

/** The syntax of a value. It holds no name, since the call site's scope could shadow `undefined`, `NaN` or `Infinity`. */
export function literalNode(factory: ts.NodeFactory, value: Constant | undefined): ts.Expression {
  if (value === undefined) return factory.createVoidZero();
  if (value === null) return factory.createNull();
  if (typeof value === "string") return factory.createStringLiteral(value);
  if (typeof value === "boolean") return value ? factory.createTrue() : factory.createFalse();
  if (isArray(value))
    return factory.createArrayLiteralExpression(value.map((element) => literalNode(factory, element)));
  if (isObject(value)) {
    return factory.createObjectLiteralExpression(
      [...value].map(([key, entry]) =>
        factory.createPropertyAssignment(keyNode(factory, key), literalNode(factory, entry)),
      ),
    );
  }
  if (typeof value === "number" && !Number.isFinite(value)) {
    return factory.createDivide(
      literalNode(factory, Number.isNaN(value) ? 0 : Math.sign(value)),
      literalNode(factory, 0),
    );
  }
  if (value < 0 || Object.is(value, -0)) return factory.createPrefixMinus(literalNode(factory, -value));
  return typeof value === "bigint" ? factory.createBigIntLiteral(`${value}n`) : factory.createNumericLiteral(value);
}

function keyNode(factory: ts.NodeFactory, key: string): ts.PropertyName {
  if (key === "__proto__") return factory.createComputedPropertyName(factory.createStringLiteral(key));
  return isPlainKey(key) ? factory.createIdentifier(key) : factory.createStringLiteral(key);
}
