import type ts from "typescript";
import type { Span } from "../../compiler";

export function textSpanOf({ start, end }: Span): ts.TextSpan {
  return { start, length: end - start };
}

export function spanFrom({ fileName, textSpan: { start, length } }: ts.DocumentSpan): Span {
  return { file: fileName, start, end: start + length };
}
