import type ts from "typescript";
import { groupBy, lazy, memoize } from "../base";
import { type Call, type Compiler, parametersOf, spanOf } from "../compiler";
import { MACRO_TAG, Offers } from "../defaults";
import { displayName, overloadsOf } from "../defaults/declarations";
import { Exposure } from "../defaults/exposure";
import { ParameterRules } from "../defaults/parameter-rules";
import { Publication } from "../defaults/publication";
import { SignatureDefaults } from "../defaults/signature-defaults";
import { MAY_HOLD_TAGS } from "../defaults/tags";
import { type ProgramFacts, inventoryOf, surveyProgram } from "../program";
import { Conversions, type LostTag, type Mismatch } from "../stand-ins";
import { DeclaredMismatches } from "../stand-ins/declared-mismatches";
import { Rivals } from "../stand-ins/rivals";
import { StandIns } from "../stand-ins/stand-ins";
import { CallLosses } from "./call-losses";
import { Callees } from "./callee";
import { Candidates } from "./candidates";
import { createExclusion } from "./exclusion";
import { type MacroImport, type MacroProblem, Macros } from "./macros";
import { NameList } from "./macros/name-list";
import { type Findings, OmittedParameters, trailingValues } from "./omitted";
import type { Options } from "./options";
import type { CallBinding, CallReason, OmittedParameter } from "./results";
import { expandArguments, insertionPoint } from "./written-arguments";

export interface FileBindings {
  /** In source order, outer calls first: each macro, and each call that omits a parameter with a default, bound or not. */
  calls: CallBinding[];
  /** The mismatches that these calls run into, wherever they are reported. */
  mismatches: Mismatch[];
  /** The tags that cannot arrive at these calls. */
  losses: LostTag[];
  macroImports: MacroImport[];
  macroProblems: MacroProblem[];
}

/** A library's declaration file matters only if it has a tag or declares the macros. */
const RELEVANT_TEXT = new RegExp(`${MAY_HOLD_TAGS.source}|${MACRO_TAG}`);

/** The one place that decides. Every host, command and check reads its results. */
export class Binder {
  readonly facts: ProgramFacts;
  readonly rules: ParameterRules;
  readonly defaults: SignatureDefaults;
  readonly exposure: Exposure;
  readonly publication: Publication;
  readonly isExcluded: (fileName: string) => boolean;
  private readonly offers: Offers;
  private readonly candidates: Candidates;
  private readonly callees: Callees;
  private readonly omitted: OmittedParameters;
  private readonly macros: Macros;
  private readonly declared: DeclaredMismatches;
  private readonly callLosses: CallLosses;
  readonly conversions: Conversions;

  constructor(
    readonly compiler: Compiler,
    readonly options: Options,
  ) {
    const facts = (this.facts = surveyProgram(compiler, RELEVANT_TEXT));
    this.rules = new ParameterRules(facts);
    this.defaults = new SignatureDefaults(facts, this.rules, options.bind);
    this.publication = new Publication(facts, this.defaults);
    this.exposure = new Exposure(facts);
    this.isExcluded = createExclusion(options.exclude, compiler.projectFolder);
    this.offers = new Offers(facts, this.rules);
    this.candidates = new Candidates(facts, this.offers, this.defaults.reach);
    this.callees = new Callees(facts, this.defaults);
    const rivals = new Rivals(facts, this.defaults);
    const standIns = new StandIns(facts, rivals);
    this.callLosses = new CallLosses(facts, this.defaults, (file) => this.macros.usesIn(file));
    this.conversions = new Conversions(
      facts,
      this.defaults,
      (expression) => this.callees.staticTypes.of(expression),
      (file) => this.macros.conversionsIn(file),
    );
    this.omitted = new OmittedParameters(facts, options, this.defaults, standIns, this.callLosses);
    this.macros = new Macros(facts, this.defaults, this.callees, this.omitted);
    this.declared = new DeclaredMismatches(facts, this.defaults, rivals, standIns, this.offers, this.exposure);
  }

  /** The project's own files, declaration files included, in the program's order. */
  readonly projectFiles = lazy((): ts.SourceFile[] =>
    this.facts.inventories.map(({ file }) => file).filter((file) => this.compiler.originOf(file) === "project"),
  );

  readonly bindFile = memoize((file: ts.SourceFile): FileBindings => this.bindCandidates(file));

  /** The calls of the one file that an editor shows. In a large project, asking about each is quicker than finding out where tags can be. */
  readonly shownCallsIn = memoize((file: ts.SourceFile): readonly CallBinding[] => {
    const { calls } = inventoryOf(this.compiler.syntax, file);
    if (calls.length > this.facts.inventories.length) return this.bindFile(file).calls;
    return this.defaults.reach.withoutSearch(() => this.bindCandidates(file).calls);
  });

  /** Every call that omits an argument, default or not. It asks the checker about each call, where `bindFile` takes a shortcut. */
  explainFile(file: ts.SourceFile): CallBinding[] {
    return this.bindCalls(file, inventoryOf(this.compiler.syntax, file).calls, true).calls;
  }

  /** What each parameter of one of a callee's signatures would get, if a call were to omit it. */
  offersAt(call: Call, declaration: ts.SignatureDeclaration): OmittedParameter[] {
    const targets = this.callees.targetsOf(call, declaration);
    if (typeof targets === "string" || this.isExcluded(call.getSourceFile().fileName)) return [];
    return this.omitted
      .decide(targets, { call, argumentAt: () => undefined }, { mismatches: new Set(), reads: new Set(), losses: [] })
      .filter(({ position }) => !targets.some((target) => this.callees.losesToExactOverload(target, position)));
  }

  /** Each `named` and `argumentsOf` in a file that has its object of names, also one that is faulty or unfinished. */
  readonly nameListsIn = memoize((file: ts.SourceFile): NameList[] =>
    this.macros.usesIn(file).flatMap((use) => NameList.of(this.compiler, this.callees, use) ?? []),
  );

  /** The signatures of a file that may have a default, as callers see them: overloads, and not their implementation. */
  visibleSignatures(file: ts.SourceFile): ts.SignatureDeclaration[] {
    const { syntax } = this.compiler;
    return [...new Set(this.defaults.signaturesIn(file).flatMap((signature) => overloadsOf(syntax, signature)))];
  }

  /** The mismatches to report in a file. Calls in any other file may be what finds them. */
  mismatchesIn(fileName: string): readonly Mismatch[] {
    return this.mismatches().get(fileName) ?? [];
  }

  /**
   * Those of them that can be found at each keystroke: binding every call costs about as much as checking the project.
   * Of the calls in other files, only those that name a member with a default are asked. `pause` may throw, to stop.
   */
  quickMismatchesIn(file: ts.SourceFile, pause: () => void): readonly Mismatch[] {
    const found = this.projectFiles().flatMap((other) => {
      pause();
      return other === file ? this.bindFile(file).mismatches : this.memberCallMismatches(other);
    });
    return (
      byFile([...this.declaredMismatches(), ...found, ...this.conversions.in(file).mismatches]).get(file.fileName) ?? []
    );
  }

  private readonly declaredMismatches = lazy((): Mismatch[] => this.declared.find());

  private readonly mismatches = lazy(() =>
    byFile([
      ...this.declaredMismatches(),
      ...this.projectFiles().flatMap((file) => [
        ...this.bindFile(file).mismatches,
        ...this.conversions.in(file).mismatches,
      ]),
    ]),
  );

  private readonly memberCallMismatches = memoize((file: ts.SourceFile): Mismatch[] => {
    const calls = inventoryOf(this.compiler.syntax, file).calls.filter((call) =>
      this.candidates.mayOmitMemberDefault(call),
    );
    return calls.length === 0 ? [] : this.bindCalls(file, calls, false, true).mismatches;
  });

  private bindCalls(file: ts.SourceFile, calls: readonly Call[], everyCall: boolean, isQuick = false): FileBindings {
    const isExcluded = this.isExcluded(file.fileName);
    const macros = this.macros.bindFile(file, isExcluded, isQuick);
    const mismatches = new Set(macros.mismatches);
    const asked = isExcluded && !everyCall ? [] : calls;
    const resolved = this.compiler.resolve(asked);
    const { losses } = macros;
    const open = asked.flatMap((call, index) => {
      const declaration = resolved[index];
      if (!declaration || this.macros.declares(declaration)) return [];
      // Another member of a union, or what a rest parameter repeats, may have a tag where the checker's choice has none.
      const mayHaveTags = everyCall || this.defaults.reach.covers(call);
      const omitsAny = this.omitsAny(call, declaration);
      return mayHaveTags || (omitsAny && this.defaults.hasAny(declaration)) ? { call, declaration, omitsAny } : [];
    });
    this.callees.expect(open.map(({ call }) => call));
    const bindings = open.flatMap(({ call, declaration, omitsAny }) => {
      const binding = this.bindCall(call, declaration, { mismatches, reads: new Set(), losses }, isExcluded);
      if (binding.left) return omitsAny && (everyCall || this.defaults.hasAny(declaration)) ? binding : [];
      const isPlain = binding.omitted.every(hasNoDefault);
      return isPlain && !(everyCall && omitsAny && binding.omitted.length > 0) ? [] : binding;
    });
    const all = [...bindings, ...macros.calls].sort((a, b) => a.site.start - b.site.start || b.site.end - a.site.end);
    return {
      calls: all,
      mismatches: [...mismatches],
      losses,
      macroImports: macros.imports,
      macroProblems: macros.problems,
    };
  }

  private bindCandidates(file: ts.SourceFile): FileBindings {
    const { calls } = inventoryOf(this.compiler.syntax, file);
    const candidates = calls.filter((call) => this.candidates.mayBind(call));
    return this.bindCalls(file, candidates, false);
  }

  private omitsAny(call: Call, declaration: ts.SignatureDeclaration): boolean {
    const { syntax } = this.compiler;
    const fixed = parametersOf(syntax, declaration).filter(({ dotDotDotToken }) => !dotDotDotToken);
    return (call.arguments ?? []).filter((argument) => !syntax.isSpreadElement(argument)).length < fixed.length;
  }

  private bindCall(
    call: Call,
    resolved: ts.SignatureDeclaration,
    findings: Findings,
    isExcluded: boolean,
  ): CallBinding {
    const { compiler, callees } = this;
    const { reads } = findings;
    reads.add(resolved.getSourceFile().fileName);
    const base = {
      site: spanOf(call),
      callee: displayName(compiler.syntax, resolved),
      insertion: insertionPoint(call),
    };
    const leave = (left: CallReason): CallBinding => ({ ...base, added: [], omitted: [], left, reads: [...reads] });
    if (isExcluded) return leave("excluded");
    if (call.arguments?.end === call.end) return leave("unclosed");
    const written = expandArguments(compiler, call.arguments ?? []);
    const mayHaveTags = this.defaults.reach.covers(call);
    if (!written && !mayHaveTags) return leave("spread");
    const targets = callees.targetsOf(call, resolved);
    if (targets === "overloaded-union")
      findings.losses.push(...this.callLosses.amongOverloads(call, callees.callablesOf(call.expression, "call")));
    if (!written && typeof targets !== "string") findings.losses.push(...this.callLosses.behindSpread(targets, call));
    if (!written) return leave("spread");
    if (typeof targets === "string") return leave(targets);
    for (const { declaration } of targets) reads.add(declaration.getSourceFile().fileName);
    if (targets.some((target) => callees.losesToExactOverload(target, written.length))) return leave("exact-overload");
    const argumentAt = (position: number): ts.Expression | undefined => written[position];
    const omitted = this.omitted.decide(targets, { call, argumentAt }, findings);
    return { ...base, added: trailingValues(omitted), omitted, reads: [...reads] };
  }
}

/** Each mismatch once, under the file that reports it. */
function byFile(mismatches: readonly Mismatch[]): Map<string, Mismatch[]> {
  const unique = new Map<string, Mismatch>();
  for (const mismatch of mismatches) {
    const { at, receiver, supplier } = mismatch;
    const key = JSON.stringify([at.file, receiver.at, supplier.at]);
    if (!unique.has(key)) unique.set(key, mismatch);
  }
  return groupBy(unique.values(), ({ at }) => at.file);
}

function hasNoDefault({ outcome }: CallBinding["omitted"][number]): boolean {
  return outcome.kind === "left" && outcome.reason.kind === "no-default";
}
