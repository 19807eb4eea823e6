import type ts from "typescript";
import { type Type, accessedKey, isAccess, isClass, nameOf, spanOf, unwrap } from "../compiler";
import type { Constant } from "../constants";
import { type ProgramFacts, type Write, addTo, isStatic, memoize } from "../program";
import type { Dispatch, Target } from "./callee";
import { displayName, holderOf } from "./declarations";
import { LookAlikes, type Search } from "./look-alikes";
import { describeMismatch } from "./mismatches";
import { type Certainty, Receivers } from "./receivers";
import type { Mismatch, ParameterReason } from "./results";
import type { Rival, Rivals } from "./rivals";
import { type DefaultValue, type ParameterDefault, conflicts } from "./signature-defaults";

export interface Verdict {
  /** Set if the parameter is to be left with the callee. */
  contested?: ParameterReason;
  mismatches: readonly Mismatch[];
}

type Supplied = ParameterDefault & { value: Constant };

/** One parameter of one member, as it is called through one type. */
interface Question {
  target: Target;
  dispatch: Dispatch;
  supplied: Supplied;
  /** The class member or signature that the static type names. */
  member: ts.Node;
  /** Whether the callee has the same initializer, so that leaving the call alone is certain to be right. */
  canLeave: boolean;
}

const CLEAR: Verdict = { mismatches: [] };

/**
 * Decides what to do where another function than the static type's may run.
 *
 * Where the program is seen to put one there, the static type still decides, with a warning. Where it
 * only might, a warning would be noise, so the parameter stays with the callee, which is always right.
 * Overrides are reported where they are declared, and not here.
 */
export class StandIns {
  private readonly receivers: Receivers;
  private readonly lookAlikes: LookAlikes;
  private readonly verdicts = memoize((_: ts.Node) => memoize((_: Type) => new Map<Certainty, Verdict>()));

  constructor(
    private readonly facts: ProgramFacts,
    private readonly rivals: Rivals,
  ) {
    this.receivers = new Receivers(facts);
    this.lookAlikes = new LookAlikes(facts, rivals);
  }

  judge(target: Target, parameter: ParameterDefault, ordinary: DefaultValue): Verdict {
    const { syntax } = this.facts.compiler;
    const { dispatch } = target;
    if (!dispatch || (dispatch.name === undefined && target.role === "contract")) return CLEAR;
    const certainty = this.receivers.certaintyOf(target, dispatch.expression);
    const known = this.verdicts(parameter.node)(dispatch.type);
    let verdict = known.get(certainty);
    if (!verdict) {
      const member = target.field ?? holderOf(syntax, target.declaration);
      const question = {
        target,
        dispatch,
        member,
        supplied: { ...parameter, value: ordinary.value },
        canLeave: ordinary.backed,
      };
      verdict = this.judgeWrites(question);
      if (verdict === CLEAR && certainty !== "exact") verdict = this.judgeRivals(question, certainty);
      known.set(certainty, verdict);
    }
    return verdict;
  }

  /** The objects that are seen to be held under a type with this signature, and that have another default. */
  seenBehind(name: string, supplied: Supplied, concrete: boolean): Mismatch[] {
    const { compiler, hierarchy } = this.facts;
    const { syntax } = compiler;
    if (!this.lookAlikes.anyConflict({ name, position: supplied.position, value: supplied.value, concrete })) return [];
    const declaration = supplied.node.parent;
    const declarer = holderOf(syntax, declaration).parent;
    return (this.sightings(name).get(declaration) ?? []).flatMap(({ rival, at }) => {
      const { owner, member } = rival;
      const held = this.rivals.functionIn(member);
      const choice = this.rivals.choiceOf(member, supplied.position);
      if (!held || !conflicts(choice, supplied.value, concrete)) return [];
      if (!rival.isStatic && isClass(syntax, owner) && hierarchy.derives(owner, declarer)) return [];
      const place = at === owner ? (nameOf(member) ?? at) : at;
      return describeMismatch(syntax, "look-alike", supplied, { signature: held.signature, choice, member }, place);
    });
  }

  private judgeRivals(question: Question, certainty: Certainty): Verdict {
    const { compiler, hierarchy, modules } = this.facts;
    const { syntax } = compiler;
    const { target, dispatch, supplied, member, canLeave } = question;
    const { name, type } = dispatch;
    const concrete = target.role !== "contract";
    const search = { name, type, position: supplied.position, value: supplied.value, concrete };
    if (name?.startsWith("#") || !this.lookAlikes.anyConflict(search)) return CLEAR;
    const onClass = name === undefined || isStatic(syntax, member);
    const seen = onClass || certainty === "family" ? [] : this.seenBehind(name, supplied, concrete);
    if (seen.length > 0) return { mismatches: seen };

    const isRelated = ({ owner }: Rival): boolean => {
      const declarer = member.parent;
      if (!isClass(syntax, owner)) return false;
      return (
        hierarchy.derives(owner, declarer) ||
        (isClass(syntax, declarer) && this.isReportedOverride(declarer, owner, question))
      );
    };
    const accept = (rival: Rival): boolean => {
      const file = rival.owner.getSourceFile();
      if (rival.member === member || (!onClass && (file.isDeclarationFile || isRelated(rival)))) return false;
      if (certainty === "family" && !(isClass(syntax, rival.owner) && this.facts.definitions.lineage(rival.owner).open))
        return false;
      return modules.runTogether(file, member.getSourceFile());
    };
    const rival =
      (onClass ? this.conflictingSubclass(search) : undefined) ?? this.lookAlikes.find({ ...search, accept });
    const held = rival && this.rivals.functionIn(rival.member);
    if (!rival || !held) return CLEAR;
    if (canLeave) return contestedBy(displayName(syntax, held.signature), rival.member);
    const choice = this.rivals.choiceOf(rival.member, supplied.position);
    const at =
      compiler.originOf(rival.member.getSourceFile()) === "project"
        ? (nameOf(rival.member) ?? rival.member)
        : dispatch.expression;
    return {
      mismatches: [
        describeMismatch(
          syntax,
          "look-alike",
          supplied,
          { signature: held.signature, choice, member: rival.member },
          at,
        ),
      ],
    };
  }

  /** A base class can stand in for its subclass. If it has a default too, the override has its warning already. */
  private isReportedOverride(
    subclass: ts.ClassLikeDeclaration,
    base: ts.ClassLikeDeclaration,
    { dispatch, supplied }: Question,
  ): boolean {
    const { compiler, hierarchy } = this.facts;
    const property =
      dispatch.name === undefined ? undefined : compiler.propertyOf(compiler.typeAt(base), dispatch.name);
    const [member] = property ? compiler.declarationsOf(property) : [];
    if (!member || !hierarchy.derives(subclass, base)) return false;
    const choice = this.rivals.choiceOf(member, supplied.position);
    const parameter = this.rivals.functionIn(member)?.signature;
    return choice.kind === "constant" && parameter !== undefined && this.rivals.binds(parameter, supplied.position);
  }

  /** Subclasses change a constructor's or a static method's defaults freely, and nothing warns of that. */
  private conflictingSubclass({ name, type, position, value }: Omit<Search, "accept">): Rival | undefined {
    const { compiler, hierarchy } = this.facts;
    const root = compiler.declarationsOfType(type).find((node) => isClass(compiler.syntax, node));
    return [...(root ? hierarchy.family(root) : [])]
      .flatMap((owner) => this.classRivals(name).get(owner) ?? [])
      .find(({ member }) => conflicts(this.rivals.choiceOf(member, position), value, true));
  }

  private readonly classRivals = memoize(
    (name: string | undefined) =>
      new Map(
        this.rivals
          .named(name)
          .filter((rival) => rival.isStatic)
          .map((rival) => [rival.owner, rival]),
      ),
  );

  /** For each signature of a name, the rivals that are held under a type that has it. */
  private readonly sightings = memoize((name: string) => {
    const sightings = new Map<ts.SignatureDeclaration, { rival: Rival; at: ts.Node }[]>();
    for (const rival of this.rivals.named(name)) {
      const seen = new Set<ts.SignatureDeclaration>();
      for (const [view, at] of rival.flow().views) {
        for (const signature of this.rivals.signaturesSeenThrough(view, name, rival)) {
          if (!seen.has(signature)) addTo(sightings, signature, { rival, at });
          seen.add(signature);
        }
      }
    }
    return sightings;
  });

  private judgeWrites({ target, dispatch, supplied, member, canLeave }: Question): Verdict {
    const { compiler, modules, writes } = this.facts;
    const { name, type } = dispatch;
    if (name === undefined) return CLEAR;
    const mismatches: Mismatch[] = [];
    let possible: Write | undefined;
    for (const write of this.replacements(name)) {
      const held = write.value && this.rivals.functionAt(write.value);
      const choice = write.value ? this.rivals.choiceOfValue(held, supplied.position) : { kind: "unknown" as const };
      if (!conflicts(choice, supplied.value, target.role !== "contract")) continue;
      const receivers = writes.receiversOf(write);
      if (held && receivers.some((receiver) => this.rivals.declares(receiver, name, member))) {
        const at = choice.kind === "unknown" ? write.value : write.at;
        mismatches.push(
          describeMismatch(compiler.syntax, "assignment", supplied, { signature: held.signature, choice }, at),
        );
      } else if (
        !possible &&
        receivers.some((receiver) => writes.mayHold(receiver, type, name) || writes.mayHold(type, receiver, name))
      ) {
        if (modules.runTogether(write.at.getSourceFile(), member.getSourceFile())) possible = write;
      }
    }
    if (mismatches.length > 0) return { mismatches };
    return possible && canLeave ? contestedBy("an assignment", possible.at) : CLEAR;
  }

  /** The writes to a name, without those that put the same method back: `this.m = this.m.bind(this)`, or a saved `a.m`. */
  private readonly replacements = memoize((name: string): Write[] => {
    const { compiler, writes } = this.facts;
    const { syntax } = compiler;
    const source = (value: ts.Expression, depth: number): ts.Expression => {
      const node = unwrap(syntax, value);
      const callee = syntax.isCallExpression(node) && node.arguments.length === 1 ? node.expression : undefined;
      if (callee && isAccess(syntax, callee) && accessedKey(compiler, callee) === "bind")
        return source(callee.expression, depth);
      const saved = depth > 0 ? this.facts.definitions.constInitializer(node) : undefined;
      return saved ? source(saved, depth - 1) : node;
    };
    return writes.to(name).filter(({ receiver, value }) => {
      const read = value && source(value, 3);
      if (!read || !isAccess(syntax, read) || accessedKey(compiler, read) !== name) return true;
      return unwrap(syntax, read.expression).getText() !== unwrap(syntax, receiver).getText();
    });
  });
}

function contestedBy(rival: string, at: ts.Node): Verdict {
  return { contested: { kind: "contested", rival, at: spanOf(nameOf(at) ?? at) }, mismatches: [] };
}
