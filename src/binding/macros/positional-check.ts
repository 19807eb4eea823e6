import type ts from "typescript";
import { type Call, type Revision, type TypeFault, isSignature, walk } from "../../compiler";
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

/** An error for certain. A file in which it is not found is one that TypeScript does not check. */
const CERTAIN_ERROR = "\n;(0)();";

/**
 * The errors about a call as a whole: its `this`, a private, protected or abstract constructor, and its overloads.
 * Any other error at its start is about the use of its result, which is TypeScript's to report.
 */
const CALL_ERRORS = new Set([2684, 2673, 2674, 2511, 2769]);

/** Has TypeScript check the calls that some uses of `named` stand for, in a revision of their file. */
export class PositionalCheck {
  private readonly revised: RevisedText;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly file: ts.SourceFile,
    private readonly calls: readonly PositionalCall[],
  ) {
    this.revised = new RevisedText(facts.compiler.syntax, file, calls);
  }

  verdicts(): Map<ts.Node, Verdict> {
    const { text } = this.revised;
    return this.facts.compiler.revise(this.file, text + CERTAIN_ERROR, (revision) => {
      if (!revision.errors.some(({ start }) => start >= text.length)) return new Map();
      const errors = this.newErrors(revision.errors);
      const { calls } = inventoryOf(revision.compiler.syntax, revision.file);
      const verdictOn = (positional: PositionalCall): Verdict => {
        const isOwn = (start: number): boolean => this.revised.originOf(start).owner === positional;
        const own = calls.filter((call) => isOwn(call.end - 1));
        const whole = own.findLast((call) => call.getStart() === this.revised.starts.get(positional));
        return {
          faults: errors.filter(({ start }) => isOwn(start)).flatMap((error) => this.faultOf(error, positional)),
          signature: whole && revision.compiler.signatureAt(whole)?.declaration?.getText(),
          losses: own.flatMap((call) => this.lossesAt(call, revision)),
        };
      };
      return new Map(this.calls.map((positional) => [positional.call, verdictOn(positional)]));
    });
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

  private faultOf({ start, end, code, message }: TypeFault, positional: PositionalCall): Fault | [] {
    const from = this.revised.originOf(start).position;
    if (from === undefined && !CALL_ERRORS.has(code) && start === this.revised.starts.get(positional)) return [];
    const last = this.revised.originOf(end - 1).position;
    const node = from === undefined ? positional.callee : nodeAround(positional.call, from, last ?? from);
    return { kind: "rejected", node, reason: message };
  }

  /** A callback's parameter can be `any` in the written file, and then no call through it is bound. */
  private lossesAt(revisedCall: Call, revision: Revision): LostTag[] {
    const { compiler } = this.facts;
    const last =
      this.defaults.reach.regionsIn(this.file).length > 0 && this.revised.originOf(revisedCall.end - 1).position;
    const call = last && inventoryOf(compiler.syntax, this.file).calls.findLast(({ end }) => end === last + 1);
    if (!call || compiler.shapeOf(compiler.typeAt(call.expression)).kind !== "any") return [];
    const declaration = revision.compiler.signatureAt(revisedCall)?.declaration;
    const written = declaration && this.asWritten(declaration);
    return (written ? this.defaults.of(written) : [])
      .slice(call.arguments?.length)
      .filter(isTag)
      .map((parameter) => lostTag(compiler.syntax, parameter, call, { how: "callback" }));
  }

  /** The program's own node for a signature of the revision. */
  private asWritten(declaration: ts.SignatureDeclaration): ts.SignatureDeclaration | undefined {
    const { fileName } = declaration.getSourceFile();
    const file = this.facts.inventories.find((one) => one.file.fileName === fileName)?.file;
    const start = file === this.file ? this.revised.originOf(declaration.getStart()).position : declaration.getStart();
    let found: ts.SignatureDeclaration | undefined;
    if (!file || start === undefined) return undefined;
    walk(file, (node) => {
      if (isSignature(this.facts.compiler.syntax, node) && node.getStart() === start) found = node;
      return node.pos <= start && start < node.end;
    });
    return found;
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
