import type ts from "typescript";
import type { Compiler } from "../compiler";
import { LIMITS } from "./constant";

/** Parses a tag's text as exactly one expression. */
export function parseExpression(compiler: Compiler, text: string): ts.Expression | "syntax" | "too-large" | "too-deep" {
  const { syntax } = compiler;
  // An escape takes up to six characters for one.
  if (text.length > LIMITS.length * 8) return "too-large";
  const code = maskQuoted(text);
  if (bracketDepth(code) > LIMITS.brackets || longestAccess(code) > LIMITS.depth) return "too-deep";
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

/** The steps in `a.b[c].d`, which TypeScript 7 parses in quadratic time. */
function longestAccess(code: string): number {
  return code.split(/[-,+*/%&|^<>=:]/).reduce((most, operand) => Math.max(most, operand.split(/[.[(]/).length - 1), 0);
}

function bracketDepth(code: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of code.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/**
 * Hides the text of strings and templates, in which brackets and `@` mean nothing. Positions are kept.
 *
 *     ["a @b", `c${"@"}`]   ->   ["____", `__{"_"}`]
 */
export function maskQuoted(text: string): string {
  /** The quotes and braces that are open. */
  const open: string[] = [];
  let masked = "";
  for (let index = 0; index < text.length; index++) {
    const [character, within = "{"] = [text.charAt(index), open.at(-1)];
    if (within === "{") {
      // An apostrophe in prose opens no string.
      const isApostrophe = character === "'" && /\p{L}/u.test(text.charAt(index - 1));
      if ("{\"'`".includes(character) && !isApostrophe) open.push(character);
      else if (character === "}") open.pop();
      masked += character;
    } else if (character === within || (within !== "`" && "\r\n".includes(character))) {
      open.pop();
      masked += character;
    } else if (within === "`" && text.startsWith("${", index)) {
      open.push("{");
      masked += "_{";
      index++;
    } else {
      const length = character !== "\\" ? 1 : text.startsWith("\r\n", index + 1) ? 3 : 2;
      masked += "_".repeat(length);
      index += length - 1;
    }
  }
  return masked;
}
