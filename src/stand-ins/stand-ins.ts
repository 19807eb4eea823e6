import type ts from "typescript";
import { addTo, memoize } from "../base";
import { type Type, declaredKey, isClass, nameOf } from "../compiler";
import { type DefaultValue, type ParameterDefault, conflicts, roleOf } from "../defaults";
import { displayName, holderOf } from "../defaults/declarations";
import { type ProgramFacts, isStatic } from "../program";
import { Composites } from "./composites";
import { LookAlikes } from "./look-alikes";
import { describeMismatch } from "./mismatches";
import { type Certainty, Receivers } from "./receivers";
import { Replacements } from "./replacements";
import type { Mismatch } from "./results";
import type { Rival, Rivals } from "./rivals";
import type { Target } from "./target";
import { CLEAR, type Question, type Supplied, type Verdict, contestedBy } from "./verdict";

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
  private readonly composites: Composites;
  private readonly replacements: Replacements;
  private readonly verdicts = memoize((_: ts.Node) =>
    memoize((_: Type) => new Map<`${Certainty} ${string}`, Verdict>()),
  );

  constructor(
    private readonly facts: ProgramFacts,
    private readonly rivals: Rivals,
  ) {
    this.receivers = new Receivers(facts);
    this.lookAlikes = new LookAlikes(facts, rivals);
    this.composites = new Composites(facts);
    this.replacements = new Replacements(facts, rivals, this.lookAlikes);
  }

  judge(target: Target, parameter: ParameterDefault, { value, backed }: DefaultValue): Verdict {
    const { compiler } = this.facts;
    const { dispatch, role } = target;
    const member = target.field ?? holderOf(compiler.syntax, target.declaration);
    const about = {
      member,
      supplied: { ...parameter, value },
      concrete: roleOf(compiler.syntax, parameter.origin.parent) !== "contract" && backed,
      canLeave: backed,
    };
    if (role === "function" && compiler.syntax.isObjectLiteralExpression(member.parent)) {
      const name = declaredKey(compiler, member);
      const isShared = name !== undefined && this.rivals.membersNamed(name).length > 1;
      return isShared ? this.replacements.judgeCopies({ ...about, name, type: compiler.typeAt(member.parent) }) : CLEAR;
    }
    if (!dispatch || (dispatch.name === undefined && role === "contract")) return CLEAR;
    const { name, type, expression } = dispatch;
    const search = { name, position: parameter.position, value, concrete: about.concrete };
    // Where every member of that name agrees, it does not matter whose it is.
    const isDisputed = !name?.startsWith("#") && this.lookAlikes.anyConflict(search);
    const certainty = isDisputed ? this.receivers.certaintyOf(target, expression) : "exact";
    // Two fields of one class may hold the same function.
    const key = `${certainty} ${name}` as const;
    const known = this.verdicts(parameter.node)(type);
    let verdict = known.get(key);
    if (!verdict) {
      const question = { ...about, name, type };
      verdict = this.replacements.judge(question);
      if (verdict === CLEAR && certainty !== "exact") verdict = this.judgeRivals(question, certainty);
      known.set(key, verdict);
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
      return describeMismatch(
        this.facts.compiler,
        "look-alike",
        supplied,
        { signature: held.signature, choice, member },
        place,
      );
    });
  }

  private judgeRivals(question: Question, certainty: Certainty): Verdict {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const { name, member, supplied, concrete, canLeave } = question;

    const onClass = name === undefined || isStatic(syntax, member);
    const seen = onClass || certainty === "family" ? [] : this.seenBehind(name, supplied, concrete);
    const [first] = seen;
    if (first && canLeave && seen.every(({ choice }) => choice.kind === "unknown")) {
      return { contested: { kind: "contested", rival: first.receiver.callee, at: first.receiver.at }, mismatches: [] };
    }
    if (first) return { mismatches: seen };
    // A tag cannot stay with the callee, and a rival that is never seen as this type is no reason for a warning.
    if (!canLeave) return CLEAR;

    const rival =
      (onClass ? this.rivalClass(question) : this.rivalObject(question, certainty)) ??
      this.remoteRival(question, certainty, onClass);
    const held = rival && this.rivals.functionIn(rival.member);
    return rival && held ? contestedBy(displayName(syntax, held.signature), rival.member) : CLEAR;
  }

  private rivalObject(question: Question, certainty: Certainty): Rival | undefined {
    const { compiler, definitions, hierarchy } = this.facts;
    const { syntax } = compiler;
    const { name, type, member, supplied, concrete } = question;
    const accept = (rival: Rival): boolean => {
      const { owner } = rival;
      if (owner.getSourceFile().isDeclarationFile || !this.mayMeet(rival, member)) return false;
      if (!isClass(syntax, owner)) return certainty !== "family";
      if (rival.isStatic) return certainty !== "family";
      if (hierarchy.derives(owner, member.parent) || this.isOverriddenBase(rival, question)) return false;
      // `this` is a subclass, and only a mixin can be one without saying so.
      return certainty !== "family" || definitions.lineages.of(owner).open;
    };
    return this.lookAlikes.find({ name, type, position: supplied.position, value: supplied.value, concrete, accept });
  }

  /** Subclasses change a constructor's or a static method's defaults freely, and nothing warns of that. */
  private rivalClass({ name, type: called, member, supplied: { position, value } }: Question): Rival | undefined {
    const { compiler, definitions, hierarchy } = this.facts;
    const isOne = (node: ts.Node): node is ts.ClassLikeDeclaration => isClass(compiler.syntax, node);
    const named = compiler.declarationsOfType(called).find(isOne);
    // With a base that is not known, it may inherit from any class that can stand in for the one that declares the member.
    const root = isOne(member.parent) && (!named || definitions.lineages.of(named).open) ? member.parent : named;
    const subclass = [...(root ? hierarchy.family(root) : [])]
      .flatMap((owner) => this.classRivals(name).get(owner) ?? [])
      .find((rival) => conflicts(this.rivals.choiceOf(rival.member, position), value, true));
    const type = root && root !== named ? compiler.staticTypeOf(root) : called;
    const accept = (rival: Rival): boolean => this.mayMeet(rival, member);
    return subclass ?? this.lookAlikes.find({ name, type, position, value, concrete: true, accept });
  }

  /** A rival that need not fit the type itself, or that no search of classes finds. */
  private remoteRival(question: Question, certainty: Certainty, onClass: boolean): Rival | undefined {
    const { compiler, hierarchy } = this.facts;
    const { name, type, member, supplied, concrete } = question;
    const differs = (rival: Rival): boolean =>
      conflicts(this.rivals.choiceOf(rival.member, supplied.position), supplied.value, concrete) &&
      this.mayMeet(rival, member);
    const heir = onClass && this.unknownHeirs(member.parent, name).find(differs);
    if (heir) return heir;
    if (name === undefined) return undefined;
    // An object under a type such as `Pick<typeof Shape, "parse">`.
    const seen = onClass ? this.sightings(name).get(supplied.node.parent) : undefined;
    const posing = seen?.find(({ rival }) => differs(rival))?.rival;
    if (posing) return posing;
    const mayArrive =
      certainty === "lent" ? () => true : this.composites.suppliersOf(name, type, certainty === "family");
    const isOverride = ({ member: { parent }, isStatic }: Rival): boolean =>
      !isStatic && isClass(compiler.syntax, parent) && hierarchy.derives(parent, member.parent);
    return mayArrive && this.rivals.named(name).find((one) => differs(one) && !isOverride(one) && mayArrive(one));
  }

  /** A class that is handed around may be the base of any class whose base is not known. */
  private unknownHeirs(base: ts.Node, name: string | undefined): readonly Rival[] {
    const { compiler, flows } = this.facts;
    const heirs = this.openClasses(name);
    return heirs.length > 0 && isClass(compiler.syntax, base) && flows.ofClass(base).static.escapes ? heirs : [];
  }

  private readonly openClasses = memoize((name: string | undefined) =>
    [...this.classRivals(name).values()].filter(
      ({ owner }) => isClass(this.facts.compiler.syntax, owner) && this.facts.definitions.lineages.of(owner).open,
    ),
  );

  private mayMeet(rival: Rival, member: ts.Node): boolean {
    return (
      rival.member !== member && this.facts.modules.runTogether(rival.owner.getSourceFile(), member.getSourceFile())
    );
  }

  /**
   * A base class can stand in for its subclass, and so can a sibling that inherits the base's method.
   * If that has a default too, an override in the project has its warning already.
   */
  private isOverriddenBase(base: Rival, { member, supplied }: Question): boolean {
    const { compiler, hierarchy } = this.facts;
    const signature = this.rivals.functionIn(base.member)?.signature;
    const isOurs = compiler.originOf(member.getSourceFile()) === "project";
    const owner = isOurs ? base.member.parent : base.owner;
    const isBase = isClass(compiler.syntax, member.parent) && hierarchy.derives(member.parent, owner);
    return isBase && signature !== undefined && this.rivals.binds(signature, supplied.position);
  }

  private readonly classRivals = memoize((name: string | undefined) => {
    const statics = this.rivals.named(name).filter((rival) => rival.isStatic);
    return new Map(statics.map((rival) => [rival.owner, rival]));
  });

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
}
