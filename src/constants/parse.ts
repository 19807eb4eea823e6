import type ts from "typescript";
import type { Compiler } from "../compiler";
import { LIMITS } from "./constant";

/** A string or a template. Brackets and `@` inside these are only text. */
export const QUOTED = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`/;

/** Parses a tag's text as exactly one expression. */
export function parseExpression(compiler: Compiler, text: string): ts.Expression | "syntax" | "too-large" | "too-deep" {
  const { syntax } = compiler;
  // An escape takes up to six characters for one.
  if (text.length > LIMITS.length * 8) return "too-large";
  if (bracketDepth(text) > LIMITS.brackets) return "too-deep";
  let file: ts.SourceFile | undefined;
  try {
    // TypeScript 7.1 cannot send a literal whose digits, written out, would begin before the file does.
    file = compiler.parse(`${" ".repeat(32 + text.length)}(${text}\n)`);
  } catch (error) {
    // The parser recurses on operators too, and the stack is its only limit.
    if (error instanceof RangeError) return "too-deep";
    throw error;
  }
  const statement = file?.statements.length === 1 ? file.statements[0] : undefined;
  const isOne = statement && syntax.isExpressionStatement(statement);
  return isOne && syntax.isParenthesizedExpression(statement.expression) ? statement.expression.expression : "syntax";
}

function bracketDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [token] of text.matchAll(new RegExp(`${QUOTED.source}|[()[\\]{}]`, "g"))) {
    if (token.length === 1) depth += "([{".includes(token) ? 1 : -1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
