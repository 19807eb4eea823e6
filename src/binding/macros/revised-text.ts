import type ts from "typescript";
import { type Syntax, enclosing, unwrap } from "../../compiler";

/** The call that a `named` stands for. */
export interface PositionalCall {
  call: ts.CallExpression;
  callee: ts.Expression;
  constructs: boolean;
  /** In the parameters' order, with a gap for each one that is omitted. */
  values: readonly (ts.Expression | undefined)[];
}

/** A stretch of the revised text. */
export interface Piece {
  start: number;
  /** Where its text is in the file. Absent for text that was added. */
  from?: number;
  /** The positional call that it is part of. */
  owner?: PositionalCall;
}

/**
 * A file's text in which some macro calls have their positional call beside them.
 *
 *     named(f, { b: 2 })   ->   (void (f)(void 0, 2), named(f, { b: 2 }))
 *
 * The macro stays so that every type in the program is as it was, and so that the errors which TypeScript reports
 * in the written file can be told from those that only the positional call has.
 */
export class RevisedText {
  text = "";
  /** Where each positional call starts. */
  readonly starts = new Map<PositionalCall, number>();
  private readonly pieces: Piece[] = [];
  private readonly source: string;

  /** `calls` are in source order. */
  constructor(
    private readonly syntax: Syntax,
    file: ts.SourceFile,
    private readonly calls: readonly PositionalCall[],
  ) {
    // Such a comment would cover another part of each copy.
    this.source = file.text.replace(/@ts-(?=ignore|expect-error)/g, "@ts_");
    this.revise(0, this.source.length, undefined);
  }

  /** The place in the file that a place in this text was copied from. */
  originOf(position: number): { position: number | undefined; owner: PositionalCall | undefined } {
    const { start = 0, from, owner } = this.pieces.findLast((piece) => piece.start <= position) ?? {};
    return { position: from === undefined ? undefined : from + position - start, owner };
  }

  private revise(start: number, end: number, owner: PositionalCall | undefined): void {
    let from = start;
    for (const positional of this.calls) {
      const { call } = positional;
      if (call.end > end || call.getStart() < from) continue;
      this.copy(from, call.getStart(), owner);
      // A parenthesis would continue a line that has no semicolon.
      this.add(this.startsStatement(call) ? "void 0, (void " : "(void ", undefined);
      this.write(positional);
      this.add(", ", undefined);
      this.copy(call.getStart(), call.end, owner);
      this.add(")", undefined);
      from = call.end;
    }
    this.copy(from, end, owner);
  }

  private write(positional: PositionalCall): void {
    const { callee, constructs, values } = positional;
    // In parentheses, `a?.m` may be undefined.
    const isChain = !constructs && unwrap(this.syntax, callee).flags & this.syntax.NodeFlags.OptionalChain;
    this.starts.set(positional, this.text.length);
    this.add(constructs ? "new (" : "(", positional);
    this.revise(callee.getStart(), callee.end, positional);
    this.add(isChain ? ")?.(" : ")(", positional);
    for (const value of values) {
      if (value) this.revise(value.getStart(), value.end, positional);
      this.add(value ? ", " : "void 0, ", positional);
    }
    this.add(")", positional);
  }

  private startsStatement(call: ts.CallExpression): boolean {
    return enclosing(call, this.syntax.isExpressionStatement)?.getStart() === call.getStart();
  }

  private copy(from: number, end: number, owner: PositionalCall | undefined): void {
    this.pieces.push({ start: this.text.length, from, owner });
    this.text += this.source.slice(from, end);
  }

  private add(text: string, owner: PositionalCall | undefined): void {
    this.pieces.push({ start: this.text.length, owner });
    this.text += text;
  }
}
