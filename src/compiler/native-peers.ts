import type ts from "typescript";
import { addTo, memoize } from "../base";
import { walk } from "./nodes";
import type { Peers } from "./read-ahead";

/** A file is not walked for fewer questions than this. */
const FEWEST_QUESTIONS = 2;

/** Says which nodes, types, symbols and signatures are likely to be asked the same. */
export class NativePeers {
  private readonly answers = new Map<object, Peers<object>>();
  private readonly questions = new Map<ts.SourceFile, number>();
  private readonly successors = new Map<ts.SourceFile, ts.SourceFile | undefined>();

  /** Says in which order a search of the whole program visits its files. */
  visitsInOrder(files: readonly ts.SourceFile[]): void {
    const sources = files.filter((file) => !file.isDeclarationFile);
    sources.forEach((file, index) => this.successors.set(file, sources[index + 1]));
  }

  /** The nodes of its file that stand in the same kind of place: each `new` that is an argument, say. */
  readonly ofNode = (node: ts.Node): Peers<ts.Node> | undefined => {
    const file = node.getSourceFile();
    if (file.isDeclarationFile || node === file) return undefined;
    const asked = (this.questions.get(file) ?? 0) + 1;
    this.questions.set(file, asked);
    return asked < FEWEST_QUESTIONS ? undefined : this.inPlace(file, placeOf(node));
  };

  /** What came in the same answer. */
  readonly ofAnswer = <Answer extends object>(answer: Answer): Peers<Answer> | undefined =>
    this.answers.get(answer) as Peers<Answer> | undefined;

  readonly cameTogether = (answers: readonly (object | undefined)[], role: unknown): void => {
    const members = [...new Set(answers)].filter((answer) => answer !== undefined);
    const peers = { role, members };
    if (members.length > 1) for (const member of members) this.answers.set(member, peers);
  };

  private inPlace(file: ts.SourceFile, role: number): Peers<ts.Node> {
    const successor = this.successors.get(file);
    return {
      role,
      members: this.placesIn(file).get(role) ?? [],
      next: () => successor && this.inPlace(successor, role),
    };
  }

  private readonly placesIn = memoize((file: ts.SourceFile) => {
    const places = new Map<number, ts.Node[]>();
    walk(file, (node) => {
      if (node !== file) addTo(places, placeOf(node), node);
      return true;
    });
    return places;
  });
}

/** Its kind, its parent's and the next, and whether it leads its parent, as a callee or a receiver does. */
function placeOf({ kind, pos, parent }: ts.Node): number {
  const outer = (parent.parent as ts.Node | undefined)?.kind ?? 0;
  return ((kind * 512 + parent.kind) * 512 + outer) * 2 + Number(pos === parent.pos);
}
