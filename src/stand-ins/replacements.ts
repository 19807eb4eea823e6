import type ts from "typescript";
import { groupBy, memoize } from "../base";
import { type Type, accessedKey, isAccess, isClass, unwrap } from "../compiler";
import { type OwnChoice, conflicts } from "../defaults";
import type { ProgramFacts, Write } from "../program";
import type { LookAlikes } from "./look-alikes";
import { describeMismatch } from "./mismatches";
import type { Mismatch } from "./results";
import type { Rivals } from "./rivals";
import { CLEAR, type Question, type Verdict, contestedBy } from "./verdict";

/** Looks for code that puts another function in a member's place on the same object. */
export class Replacements {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly rivals: Rivals,
    private readonly lookAlikes: LookAlikes,
  ) {}

  judge(question: Question): Verdict {
    const { modules, unchecked, writes } = this.facts;
    const { name, member, supplied, concrete, canLeave } = question;
    if (name === undefined) return this.judgeSubstituted(question);
    const mismatches: Mismatch[] = [];
    let possible: Write | undefined;
    // A tag cannot stay with the callee, so only a write that is certain can matter to it.
    for (const write of (canLeave ? writes.to(name) : writes.naming(name)).filter(this.replaces(name))) {
      const held = write.value && this.rivals.functionAt(write.value);
      const choice: OwnChoice = write.value ? this.rivals.choiceOfValue(held, supplied.position) : { kind: "unknown" };
      const differs = conflicts(choice, supplied.value, concrete);
      // In `a.m = b.m`, the static type of `b` may agree where `b` itself does not.
      const search = { name: held?.readAs, position: supplied.position, value: supplied.value, concrete };
      if (!differs && !(search.name !== undefined && this.lookAlikes.anyConflict(search))) continue;
      const receivers = writes.receiversOf(write);
      const isCertain = differs && held && (choice.kind !== "unknown" || !canLeave);
      if (isCertain && receivers.some((receiver) => this.rivals.declares(receiver, name, member))) {
        const recipient = { signature: held.signature, choice };
        mismatches.push(
          describeMismatch(
            this.facts.compiler,
            "assignment",
            supplied,
            recipient,
            held.traced ? write.at : write.value,
          ),
        );
      } else if (!possible) {
        const mayReach =
          unchecked.includes(write.at.getSourceFile()) || receivers.some((one) => this.mayBeSame(one, question, name));
        if (mayReach && modules.runTogether(write.at.getSourceFile(), member.getSourceFile())) possible = write;
      }
    }
    if (mismatches.length > 0) return { mismatches };
    if (possible && canLeave) return contestedBy("an assignment", possible.at);
    const verdict = this.judgeCopies(question);
    return verdict === CLEAR ? this.judgeSubstituted(question) : verdict;
  }

  /** An override or look-alike that agrees only until a decorator, a mock or a condition changes it. */
  private judgeSubstituted({ name, member, supplied: { position, value }, canLeave }: Question): Verdict {
    const other = (canLeave ? this.substituted(name)(position) : []).find(
      (one) =>
        !conflicts(this.rivals.choiceOf(one, position), value, true) &&
        this.facts.modules.runTogether(one.getSourceFile(), member.getSourceFile()),
    );
    return other ? contestedBy("a function that a decorator, a mock or a condition may change", other) : CLEAR;
  }

  private readonly substituted = memoize((name: string | undefined) =>
    memoize((position: number): ts.Node[] => {
      const { compiler, inventories } = this.facts;
      const members =
        name === undefined
          ? inventories.flatMap(({ signatures }) => signatures.filter(compiler.syntax.isConstructorDeclaration))
          : this.rivals.membersNamed(name);
      return members.length < 2 ? [] : members.filter((member) => this.rivals.isSubstituted(member, position));
    }),
  );

  /**
   * A function such as `merge(target, source)` or `applyMixins` copies keys that no type names. It
   * matters only if some object that could be its source has a member of this name with another default.
   */
  judgeCopies({ name, type, member, supplied, canLeave }: Question): Verdict {
    const { modules, writes } = this.facts;
    if (name === undefined || !canLeave) return CLEAR;
    const source = [...this.copyable(name)(supplied.position)]
      .filter(([first]) => first && conflicts(this.rivals.choiceOf(first, supplied.position), supplied.value, false))
      .flat()
      .find((other) => other !== member && modules.runTogether(other.getSourceFile(), member.getSourceFile()));
    const copy =
      source &&
      writes
        .opaque()
        .find((write) =>
          writes.receiversOf(write).some((receiver) => this.mayBeSame(receiver, { type, member }, name)),
        );
    return copy ? contestedBy("a copy of another object's members", copy.at) : CLEAR;
  }

  /** The members of a name that can be copied, in groups that have the same default. */
  private readonly copyable = memoize((name: string) =>
    memoize((position: number): ts.Node[][] => {
      const { compiler, flows, writes } = this.facts;
      if (this.rivals.membersNamed(name).length < 2 || writes.opaque().length === 0) return [];
      // A class's methods are on its prototype, which only the class itself leads to.
      const members = this.rivals
        .named(name)
        .filter(({ owner, flow }) =>
          isClass(compiler.syntax, owner) ? flows.ofClass(owner).static.escapes : flow().escapes,
        )
        .map(({ member }) => member);
      return [...groupBy(members, (member) => this.rivals.choiceKey(member, position)).values()];
    }),
  );

  private mayBeSame(receiver: Type, { type, member }: Pick<Question, "type" | "member">, name: string): boolean {
    const { writes } = this.facts;
    if (writes.mayHold(receiver, type, name) || writes.mayHold(type, receiver, name)) return true;
    if (this.heldUnder(name)(receiver).some((object) => writes.mayHold(type, object, name))) return true;
    return this.isMixedIn(name)(receiver) && this.mayBeMixedInto(member);
  }

  /** Whether a type accepts a class whose base is not known. Its type shows neither that base nor all that it inherits. */
  private readonly isMixedIn = memoize((name: string) => {
    const { compiler, definitions, writes } = this.facts;
    const mixins = definitions.lineages
      .openClasses()
      .map((owner) => compiler.typeAt(owner))
      .filter((instance) => compiler.propertyOf(instance, name));
    return memoize((view: Type): boolean => mixins.some((instance) => writes.mayHold(view, instance, name)));
  });

  /** Whether a class that has this member is passed around as a value, and so may be such a base. */
  private mayBeMixedInto({ parent: owner }: ts.Node): boolean {
    const { compiler, flows, hierarchy } = this.facts;
    if (!isClass(compiler.syntax, owner)) return false;
    return [...hierarchy.family(owner)].some((heir) => flows.ofClass(heir).static.escapes);
  }

  /** The objects that an interface accepts. One of them may also fit a type that is unrelated to the interface. */
  private readonly heldUnder = memoize((name: string) =>
    memoize((view: Type): Type[] => {
      const { compiler } = this.facts;
      const isOfClass = compiler.declarationsOfType(view).some((node) => isClass(compiler.syntax, node));
      if (isOfClass || !compiler.propertyOf(view, name)) return [];
      return this.rivals
        .named(name)
        .map(({ type }) => type())
        .filter((object) => compiler.isAssignable(object, view));
    }),
  );

  /** False for a write that puts the same method back: `this.m = this.m.bind(this)`, or a saved `a.m`. */
  private readonly replaces = memoize((name: string) =>
    memoize(({ receiver, value }: Write): boolean => {
      const { compiler } = this.facts;
      const { syntax } = compiler;
      const read = value && this.rivals.unbound(value);
      if (!read || !isAccess(syntax, read) || accessedKey(compiler, read) !== name) return true;
      return unwrap(syntax, read.expression).getText() !== unwrap(syntax, receiver).getText();
    }),
  );
}
