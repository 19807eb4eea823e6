import type ts from "typescript";
import type { Call, Syntax } from "../../compiler";
import { inventoryOf } from "../../program";

interface Described {
  call: Call;
  callee: string;
  list: string;
  count: number;
}

/** A file with this many calls, squared, takes about a second to align. */
const LARGEST_TABLE = 25_000_000;

/**
 * For each call in a text that another plugin has changed, the call that the user wrote. The two lists of calls are
 * aligned as in a diff, since a plugin may replace a callee or an argument, and add or remove whole calls.
 */
export function pairCalls(syntax: Syntax, changed: ts.SourceFile, written: ts.SourceFile): Map<Call, Call> {
  const [ours, theirs] = [describe(syntax, changed), describe(syntax, written)];
  const width = theirs.length + 1;
  const pairs = new Map<Call, Call>();
  if (ours.length * width > LARGEST_TABLE) return pairs;
  const scores = new Uint16Array((ours.length + 1) * width);
  const best = (i: number, j: number): number => scores[i * width + j] ?? 0;
  for (let i = ours.length - 1; i >= 0; i--) {
    for (let j = theirs.length - 1; j >= 0; j--)
      scores[i * width + j] = Math.max(
        best(i + 1, j),
        best(i, j + 1),
        best(i + 1, j + 1) + likeness(ours[i], theirs[j]),
      );
  }
  for (let i = 0, j = 0; i < ours.length && j < theirs.length;) {
    const score = likeness(ours[i], theirs[j]);
    if (score > 0 && best(i, j) === best(i + 1, j + 1) + score)
      pairs.set((ours[i++] as Described).call, (theirs[j++] as Described).call);
    else if (best(i, j) === best(i + 1, j)) i++;
    else j++;
  }
  return pairs;
}

function likeness(a: Described | undefined, b: Described | undefined): number {
  if (!a || a.count !== b?.count || a.call.kind !== b.call.kind) return 0;
  return 1 + (a.callee === b.callee ? 4 : 0) + (a.list === b.list ? 3 : 0);
}

function describe(syntax: Syntax, file: ts.SourceFile): Described[] {
  // A plugin that prints the file again changes its spacing and quotes.
  const textOf = (node: ts.Node): string => node.getText(file).replace(/[\s"']/g, "");
  return inventoryOf(syntax, file).calls.map((call) => {
    const list = [...(call.arguments ?? [])];
    return { call, callee: textOf(call.expression), list: list.map(textOf).join(), count: list.length };
  });
}
