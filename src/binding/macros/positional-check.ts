import type ts from "typescript";
import { groupBy } from "../../base";
import { type Call, type Revision, type TypeFault, walk } from "../../compiler";
import { type SignatureDefaults, isTag } from "../../defaults";
import { type ProgramFacts, inventoryOf } from "../../program";
import { type LostTag, lostTag } from "../../stand-ins";
import type { Fault } from "./matching";
import { type PositionalCall, RevisedText } from "./revised-text";

/** What TypeScript says of the call that a `named` stands for. */
export interface Verdict {
  faults: Fault[];
  /** The text of the signature that it chose. */
  signature: string | undefined;
  losses: LostTag[];
}

type WrittenOf = (declaration: ts.SignatureDeclaration | undefined) => ts.SignatureDeclaration | undefined;

/** An error for certain. A file in which it is not found is one that TypeScript does not check. */
const CERTAIN_ERROR = "\n;(0)();";

/** Has TypeScript check the calls that some uses of `named` stand for, in a revision of their file. */
export class PositionalCheck {
  readonly revised: RevisedText;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly file: ts.SourceFile,
    private readonly calls: readonly PositionalCall[],
  ) {
    this.revised = new RevisedText(facts.compiler.syntax, file, calls);
  }

  get text(): string {
    return this.revised.text + CERTAIN_ERROR;
  }

  /** `writtenOf` gives the program's own node for a signature of the revision. */
  verdicts(revision: Revision, writtenOf: WrittenOf): Map<ts.Node, Verdict> {
    if (!revision.errors.some(({ start }) => start >= this.revised.text.length)) return new Map();
    const ownerAt = (position: number): PositionalCall | undefined => this.revised.originOf(position).owner;
    const errors = groupBy(this.newErrors(revision.errors), ({ start }) => ownerAt(start));
    const calls = groupBy(inventoryOf(revision.compiler.syntax, revision.file).calls, ({ end }) => ownerAt(end - 1));
    const verdictOn = (positional: PositionalCall): Verdict => {
      const own = calls.get(positional) ?? [];
      const whole = own.find((call) => call.getStart() === this.revised.starts.get(positional));
      const declarationAt = (call: Call): ts.SignatureDeclaration | undefined =>
        writtenOf(revision.compiler.signatureAt(call)?.declaration);
      return {
        faults: (errors.get(positional) ?? []).map((error) => this.faultOf(error, positional)),
        signature: whole && revision.compiler.signatureAt(whole)?.declaration?.getText(),
        losses: own.flatMap((call) => this.lossesAt(call, declarationAt)),
      };
    };
    return new Map(this.calls.map((positional) => [positional.call, verdictOn(positional)]));
  }

  /** Those that the file does not have as it is written. */
  private newErrors(errors: readonly TypeFault[]): TypeFault[] {
    const keyOf = ({ start, code }: TypeFault): string => `${this.revised.originOf(start).position} ${code}`;
    const isWritten = ({ start }: TypeFault): boolean => {
      const { position, owner } = this.revised.originOf(start);
      return position !== undefined && !owner;
    };
    const known = new Set(errors.filter(isWritten).map(keyOf));
    return errors.filter((error) => !known.has(keyOf(error)));
  }

  private faultOf({ start, end, message }: TypeFault, positional: PositionalCall): Fault {
    const from = this.revised.originOf(start).position;
    const last = this.revised.originOf(end - 1).position;
    const node = from === undefined ? positional.callee : nodeAround(positional.call, from, last ?? from);
    return { kind: "rejected", node, reason: message };
  }

  /** A callback's parameter can be `any` in the written file, and then no call through it is bound. */
  private lossesAt(revisedCall: Call, declarationAt: (call: Call) => ts.SignatureDeclaration | undefined): LostTag[] {
    const { compiler } = this.facts;
    const last =
      this.defaults.reach.regionsIn(this.file).length > 0 && this.revised.originOf(revisedCall.end - 1).position;
    const call = last && inventoryOf(compiler.syntax, this.file).calls.findLast(({ end }) => end === last + 1);
    if (!call || compiler.shapeOf(compiler.typeAt(call.expression)).kind !== "any") return [];
    const written = declarationAt(revisedCall);
    return (written ? this.defaults.of(written) : [])
      .slice(call.arguments?.length)
      .filter(isTag)
      .map((parameter) => lostTag(compiler.syntax, parameter, call, { how: "callback" }));
  }
}

/** The innermost node that holds two characters. */
function nodeAround(root: ts.Node, first: number, last: number): ts.Node {
  let found = root;
  walk(root, (node) => {
    const holds = node.getStart() <= first && Math.max(first, last) < node.end;
    if (holds) found = node;
    return holds;
  });
  return found;
}
