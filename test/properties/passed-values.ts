import ts from "typescript";
import { compile } from "../../src/entries/testing";
import { compileOnSeven } from "../support/native";

/** TypeScript 6 writes values through the tree transformer, and 7 through the text rewriter. */
export const compilers = { "6": compile, "7": compileOnSeven };

export const SETTINGS = { module: "commonjs", lib: ["es2020"] };

function isLiteral(node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isLiteral);
  if (ts.isObjectLiteralExpression(node)) {
    const isKey = (name) => !ts.isComputedPropertyName(name) || ts.isStringLiteral(name.expression);
    return node.properties.every(
      (one) => ts.isPropertyAssignment(one) && isKey(one.name) && isLiteral(one.initializer),
    );
  }
  if (ts.isStringLiteral(node)) return true;
  return /^(-?\d[\d.e+-]*n?|(0|-?1) \/ 0|true|false|null|void 0)$/.test(node.getText());
}

/**
 * What each call of `probe<n>` in emitted code passes, by the callee's name.
 * It throws if the code does not parse, or if an argument is anything but a literal.
 */
export function passedValues(code: string): Map<string, unknown[]> {
  new Function(code);
  const passed = new Map();
  const visit = (node: ts.Node): void => {
    const name = ts.isCallExpression(node) && /\bprobe\w+(?=\)?$)/.exec(node.expression.getText())?.[0];
    if (!name) return ts.forEachChild(node, visit);
    if (!node.arguments.every(isLiteral)) throw new Error(`An added argument is not a literal: ${node.getText()}`);
    passed.set(name, new Function(`return [${node.arguments.map((one) => one.getText())}]`)());
  };
  visit(ts.createSourceFile("main.js", code, ts.ScriptTarget.Latest, true));
  return passed;
}

/** A value in a form in which equality tells `-0` from `0`, and sees the order of keys and any changed prototype. */
export function exactly(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(exactly);
  const entries = Object.entries(value).map(([key, entry]) => [key, exactly(entry)]);
  return { entries, isPlain: Object.getPrototypeOf(value) === Object.prototype };
}
