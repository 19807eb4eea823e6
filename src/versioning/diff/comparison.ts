import type ts from "typescript";
import { UnreadableInput, compareText, groupBy, lazy, printable } from "../../base";
import { enclosing, nameOf } from "../../compiler";
import { literalText } from "../../constants";
import type { Change, DiffReport } from "../results";
import { hasTags } from "../surface/dependencies";
import { spokenPath } from "../surface/naming";
import { type Place, type Trail, pathOf } from "../surface/place";
import { DEEP } from "../surface/roots";
import { nearestSide } from "../surface/sides";
import { outlineText } from "../surface/signatures";
import type { Surface } from "../surface/surface";
import { MOST_UNFOLDED, Unfoldings, Visits } from "../surface/visits";
import { type Mentioned, mentionedSignatures } from "./mentioned";
import { matchOverloads } from "./overloads";
import { isCallback, nameAlong } from "./roles";
import { type Difference, defaultChanges, parameterChanges } from "./signature-changes";
import { takeover } from "./takeover";
import { type Version, versionsAt, writtenVersion } from "./versions";
import { writtenSteps } from "./written-steps";

/** What one path leads to in each release. */
interface Pair {
  entry: string;
  trail?: Trail;
  old: Place;
  current: Place | undefined;
  /** Whether the path is a promise that its declarations stay. A deep import or a written step is none. */
  isPromised: boolean;
  /** Whether the old file is gone, so that a declaration of the same name may be another. */
  isGuess: boolean;
}

type Origin = Pick<Pair, "entry" | "isPromised">;

/** Walks two releases in step, and compares each pair of declarations once, under the shortest path to it. */
export class Comparison {
  /** A constant can be read only along a path of names, so such paths are counted apart. */
  private readonly named = { places: new Visits(), forms: new Visits() };
  private readonly unnamed = { places: new Visits(), forms: new Visits() };
  private readonly unfoldings = new Unfoldings();
  private readonly findings: Change[] = [];
  private readonly counterparts = new Map<ts.Node, Set<ts.Node | undefined>>();
  /** A declaration that one path has lost counts as removed only if no other path still leads to it. */
  private readonly lost = new Map<ts.Node, Change>();

  constructor(
    private readonly old: Surface,
    private readonly current: Surface,
  ) {}

  walk(entries: readonly string[]): void {
    const { old, current } = this;
    let queue = entries.flatMap((entry) => this.startsOf(entry));
    // A member is reported under its own class before any heir, and under a path that callers take before a written one.
    const [inherited, written]: [Pair[], Pair[]] = [[], []];
    for (; queue.length > 0; queue = (inherited.length > 0 ? inherited : written).splice(0)) {
      for (const pair of queue) {
        const seen = pair.old.reference ? this.named : this.unnamed;
        if (!seen.places.isNew(old.partsOf(pair.old), pair.current && current.partsOf(pair.current))) continue;
        const withForms = seen.forms.isNew(old.formsAt(pair.old), pair.current && current.formsAt(pair.current));
        if (withForms) this.compareSignatures(pair);
        this.compareConstants(pair);
        if (old.isEndless(pair.old)) continue;
        this.checkLimit(pair.old);
        const next = (step: string, place: Place, counterpart: Place | undefined, isPromised: boolean): Pair => {
          return { ...pair, trail: { step, before: pair.trail }, old: place, current: counterpart, isPromised };
        };
        const steps = lazy(() => pair.current && current.stepsFrom(pair.current, withForms));
        for (const [step, place] of old.stepsFrom(pair.old, withForms))
          (place.isInherited ? inherited : queue).push(next(step, place, steps()?.get(step), pair.isPromised));
        const writtenNow = lazy(() => pair.current && writtenSteps(current, pair.current));
        for (const [step, place] of writtenSteps(old, pair.old))
          if (writtenNow()?.has(step)) written.push(next(step, place, writtenNow()?.get(step), false));
      }
    }
  }

  /** Compares the signatures with defaults that these entries mention, and that no walk has met. */
  compareMentioned(entries: readonly string[]): void {
    const { old, current } = this;
    const isLeft = (node: ts.SignatureDeclaration): boolean =>
      hasTags(node) && !this.counterparts.has(node) && !this.lost.has(node);
    if (!old.binder.facts.inventories.some(({ signatures }) => signatures.some(isLeft))) return;
    const before = groupBy(mentionedSignatures(old, entries), ({ name }) => name);
    const after = groupBy(mentionedSignatures(current, entries), ({ name }) => name);
    const renamed = [...after].flatMap(([name, group]) => (before.has(name) ? [] : group));
    for (const [name, group] of before) {
      if (!group.some(({ declaration }) => isLeft(declaration))) continue;
      const versions = group.map(({ declaration }) => writtenVersion(old, declaration));
      const texts = versions.map(({ outline }) => outlineText(outline));
      const rivals = (after.get(name) ?? renamed)
        .map(({ declaration }) => writtenVersion(current, declaration))
        .filter(({ outline }) => after.has(name) || texts.includes(outlineText(outline)));
      const { matches } = matchOverloads(versions, rivals);
      versions.forEach((one, index) => {
        const [kept, { entry }] = [matches.get(one), group[index] as Mentioned];
        if (!isLeft(one.declaration)) return;
        if (!kept) return this.loseSignature({ entry, isPromised: !entry.startsWith(DEEP) }, name, one, []);
        this.isFirstMeeting(one.declaration, kept.declaration);
        const differences = parameterChanges(name, one, kept, { before: [one], after: [kept] });
        this.findings.push(...differences.map((difference) => change({ entry }, name, difference)));
      });
    }
  }

  result(): Pick<DiffReport, "compared" | "findings"> {
    const removed = [...this.lost].filter(([node]) => !this.counterparts.has(node)).map(([, change]) => change);
    // The sides of a dual package, and subpaths that are bundled apart, each have a copy of a declaration.
    const alike = groupBy([...this.findings, ...removed], (change) => JSON.stringify({ ...change, entry: "" }));
    const findings = [...alike.values()].map((group): Change => {
      const [, ...copies] = new Set(group.map(({ entry }) => entry));
      return { ...(group[0] as Change), ...(copies.length > 0 && { copies }) };
    });
    findings.sort((a, b) => compareText(a.entry, b.entry) || compareText(a.declaration, b.declaration));
    return { compared: this.counterparts.size, findings };
  }

  /** Each side is compared with the same side, or with another if the new release has dropped it. */
  private startsOf(entry: string): Pair[] {
    const isDeep = entry.startsWith(DEEP);
    const starts = this.current.startsOf(entry);
    return [...this.old.startsOf(entry)].map(([side, old]) => {
      const current = starts.get(nearestSide(side, [...starts.keys()]) ?? side);
      return {
        entry,
        old,
        current: current ?? (isDeep ? this.movedFiles() : undefined),
        isPromised: !isDeep,
        isGuess: isDeep && !current,
      };
    });
  }

  private readonly movedFiles = lazy((): Place => {
    const added = [...this.current.files].filter(([name]) => !this.old.files.has(name));
    return this.current.enter(added.map(([, file]) => file));
  });

  private checkLimit(place: Place): void {
    const origin = this.unfoldings.excessAt(place);
    if (!origin) return;
    const name = nameOf(nameOf(origin) ? origin : (enclosing(origin, (node) => !!nameOf(node)) ?? origin))?.getText();
    const file = origin.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(origin.getStart());
    const problem = `the type of ${name ?? "a declaration"} on line ${line + 1} unfolds into more than the limit of ${MOST_UNFOLDED} types`;
    throw new UnreadableInput(file.fileName, problem, "Compare the declaration files that do not use it, one by one");
  }

  private compareSignatures(pair: Pair): void {
    const before = versionsAt(this.old, pair.old);
    if (before.length === 0) return;
    const after = versionsAt(this.current, pair.current);
    const path = pathOf(pair.trail);
    const { matches, added, splits } = matchOverloads(before, after);
    const report = (name: string, differences: Difference[]): void =>
      void this.findings.push(...differences.map((difference) => change(pair, name, difference)));
    for (const old of before) {
      const kept = matches.get(old);
      const name = nameAlong(path, old, kept);
      if (!kept) this.loseSignature(pair, name, old, splits.get(old) ?? []);
      else if (this.isFirstMeeting(old.declaration, kept.declaration)) {
        const bakes = [old, kept].some(({ passed }) => passed.some(Boolean));
        // Among the members of a union, or the results of overloads, only a name says which is which.
        const isGuess =
          pair.isGuess ||
          (old.name !== kept.name && after.some((one) => one.siblings !== kept.siblings && one.kind === kept.kind));
        if (!bakes && (isGuess || isCallback(old, kept, path))) continue;
        const parts = splits.get(old) ?? [];
        report(name, parameterChanges(name, old, kept, { before, after }));
        for (const part of parts) report(name, defaultChanges(name, old, part));
        for (const one of added) if (!parts.includes(one)) report(name, takeover(name, old, kept, one));
      }
    }
  }

  private loseSignature(pair: Origin, name: string, old: Version, parts: readonly Version[]): void {
    for (const part of parts) {
      if (!this.isFirstMeeting(old.declaration, part.declaration)) continue;
      this.findings.push(...defaultChanges(name, old, part).map((difference) => change(pair, name, difference)));
    }
    const baked = "They still make the call, with the old defaults, though nothing declares it.";
    if (old.passed.some(Boolean)) this.lose(pair, old.declaration, name, outlineText(old.outline), baked);
  }

  private compareConstants(pair: Pair): void {
    const old = this.old.constantAt(pair.old);
    if (!old) return;
    const name = spokenPath(pathOf(pair.trail));
    const before = literalText(old.value);
    const notRebuilt = `Where a default of theirs reads it, their calls keep passing the value made from ${before}.`;
    if (!pair.current) return this.lose(pair, old.definition, name, "", notRebuilt);
    const current = this.current.constantAt(pair.current);
    const after = this.current.valueTextAt(pair.current);
    if (!this.isFirstMeeting(old.definition, current?.definition) || before === after) return;
    const message = after
      ? `The constant ${name} changed from ${before} to ${after}.`
      : `${name} was ${before}, and is no longer a constant.`;
    const rebuilt = after
      ? `Their calls pass the value made from ${after}.`
      : "An initializer that reads it stays with the callee, and a @default that reads it no longer compiles.";
    this.findings.push(change(pair, name, { kind: "constant-changed", before, after, message, notRebuilt, rebuilt }));
  }

  private lose(pair: Origin, node: ts.Node, name: string, signature: string, notRebuilt: string): void {
    if (this.lost.has(node) || !pair.isPromised) return;
    const rebuilt = "They no longer compile, unless another declaration accepts them.";
    const message = `${name}${signature} is gone.`;
    this.lost.set(node, change(pair, name, { kind: "declaration-removed", message, notRebuilt, rebuilt }));
  }

  private isFirstMeeting(old: ts.Node, current: ts.Node | undefined): boolean {
    const met = this.counterparts.get(old) ?? new Set();
    this.counterparts.set(old, met);
    return met.size < met.add(current).size;
  }
}

function change({ entry }: { entry: string }, declaration: string, difference: Difference): Change {
  const { message, notRebuilt, rebuilt } = difference;
  return {
    entry,
    declaration,
    ...difference,
    message: printable(message),
    notRebuilt: printable(notRebuilt),
    rebuilt: printable(rebuilt),
  };
}
