import type ts from "typescript";
import {
  type Signature,
  type Syntax,
  alternativesOf,
  keyText,
  parametersOf,
  skipParentheses,
  spanOf,
} from "../../compiler";
import type { Constant } from "../../constants";
import type { ProgramFacts } from "../../program";
import type { Callable, Callees } from "../callee";
import { displayName, parameterName, roleOf } from "../../defaults/declarations";
import type { Findings, OmittedParameters } from "../omitted";
import { isOptional } from "../../defaults/parameter-rules";
import type { CallBinding, CallReason, OmittedParameter } from "../results";
import { expandArguments, insertionPoint } from "../written-arguments";
import { calleeForm, mayBeAbsent } from "./callee-form";
import { isReorderingObservable } from "./evaluation-order";
import { type Fault, type NamedValue, type Written, chooseOverload } from "./matching";
import type { Expansion, MacroName, Slot } from "./results";

export interface Expanded {
  expansion: Expansion;
  /** Absent for a class with no constructor. */
  declaration?: ts.SignatureDeclaration;
  omitted: OmittedParameter[];
  left?: CallReason;
}

/** Turns one macro call into plain data, or into the faults that prevent that. */
export class Expander {
  private readonly syntax: Syntax;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly callees: Callees,
    private readonly omitted: OmittedParameters,
  ) {
    this.syntax = facts.compiler.syntax;
  }

  expand(macro: MacroName, call: ts.CallExpression, findings: Findings, isExcluded: boolean): CallBinding | Fault[] {
    const result =
      macro === "assertCompiled"
        ? this.erase(call)
        : macro === "parametersOf"
          ? this.describe(call, findings)
          : this.arrange(macro, call, findings, isExcluded);
    if (Array.isArray(result)) return result;
    const { declaration, ...rest } = result;
    if (declaration) findings.reads.add(declaration.getSourceFile().fileName);
    const callee = declaration ? displayName(this.syntax, declaration) : macro;
    return {
      site: spanOf(call),
      callee,
      insertion: insertionPoint(call),
      added: [],
      reads: [...findings.reads],
      ...rest,
    };
  }

  /** `assertCompiled`. */
  private erase(call: ts.CallExpression): Expanded | Fault[] {
    const { syntax } = this;
    const [extra] = call.arguments;
    if (extra) return [{ kind: "extra-argument", node: extra }];
    const { parent } = call;
    // Without its body, `if (x) assertCompiled();` would take the next statement.
    const isRemovable =
      syntax.isExpressionStatement(parent) && (syntax.isSourceFile(parent.parent) || syntax.isBlock(parent.parent));
    const empty = { leading: [], operands: [], hasFiller: false, firstPosition: 0, slots: [], reorders: false };
    const statement = isRemovable ? spanOf(parent) : undefined;
    return { expansion: { macro: "assertCompiled", ...empty, statement }, omitted: [] };
  }

  /** `named` and `argumentsOf`. */
  private arrange(
    macro: MacroName,
    call: ts.CallExpression,
    findings: Findings,
    isExcluded: boolean,
  ): Expanded | Fault[] {
    const { compiler } = this.facts;
    const isCall = macro === "named";
    const [callee, ...others] = call.arguments;
    if (!callee || this.syntax.isSpreadElement(callee)) return [{ kind: "needs-callee", node: callee ?? call }];
    const [names, filler, extra] = isCall ? others.slice(-1) : others;
    const leading = isCall ? others.slice(0, -1) : [];
    const stray = extra ?? (filler && this.syntax.isSpreadElement(filler) ? filler : undefined);
    if (stray) return [{ kind: "extra-argument", node: stray }];
    const written = this.read(leading, names ?? call, !isCall);
    if (Array.isArray(written)) return written;

    const { callables, constructs } = this.callablesOf(callee);
    const matches = callables.map(({ overloads }) => chooseOverload(compiler, overloads, written));
    const [first] = matches;
    const declaration = first?.signature.declaration;
    if (!first || matches.includes(undefined)) return [{ kind: "not-callable", node: callee }];
    if (isCall && mayBeAbsent(compiler, callee, constructs)) return [{ kind: "maybe-absent", node: callee }];
    const faulty = matches.find((match) => match && match.faults.length > 0);
    if (faulty) return faulty.faults;
    if (matches.some((match) => match?.positions.join() !== first.positions.join()))
      return [{ kind: "union", node: callee }];

    const pick = (overloads: readonly Signature[]): Signature | undefined =>
      matches.find((match) => match && overloads.includes(match.signature))?.signature;
    const targets = isCall && isExcluded ? "excluded" : this.callees.choose(callee, callables, pick);
    const argumentAt = (position: number): ts.Expression | undefined =>
      written.positional[position] ?? written.named[first.positions.indexOf(position)]?.value;
    const site = { call, macro: { callee, constructs }, argumentAt };
    const omitted = typeof targets === "string" ? [] : this.omitted.decide(targets, site, findings);

    const operands = [...written.named.map(({ value }) => value), ...(filler ? [filler] : [])];
    const slots = slotsOf(written.positional.length, first.positions, omitted, filler && operands.length - 1);
    const expansion: Expansion = {
      macro,
      callee: isCall ? calleeForm(this.syntax, call, callee, constructs) : undefined,
      leading: leading.map(spanOf),
      operands: operands.map(spanOf),
      hasFiller: filler !== undefined,
      firstPosition: written.positional.length,
      slots,
      reorders: isReorderingObservable(this.facts, operands, slots),
    };
    return {
      expansion,
      declaration,
      omitted,
      left: typeof targets === "string" && first.omitsAny ? targets : undefined,
    };
  }

  /** `parametersOf`. */
  private describe(call: ts.CallExpression, findings: Findings): Expanded | Fault[] {
    const { syntax } = this;
    const [callee, extra] = call.arguments;
    const node = callee ?? call.typeArguments?.[0];
    if (!node || extra) return [{ kind: extra ? "extra-argument" : "needs-callee", node: extra ?? call }];
    const callables = callee ? this.callablesOf(callee).callables : this.callablesOfType(node);
    const [signature, ...overloads] = callables[0]?.overloads ?? [];
    const declaration = signature?.declaration;
    if (overloads.length > 0 || callables.length > 1)
      return [{ kind: callables.length > 1 ? "union" : "overloaded", node }];
    if (!signature) return [{ kind: "not-callable", node }];
    const expansion: Expansion = {
      macro: "parametersOf",
      leading: [],
      operands: [],
      hasFiller: false,
      firstPosition: 0,
      slots: [],
      reorders: false,
    };
    if (!declaration) return { expansion, omitted: [] };

    const role = roleOf(syntax, declaration);
    const proven = callee && role === "function" ? this.callees.choose(callee, callables, () => signature) : undefined;
    if (typeof proven === "string" || proven?.some(({ isProven }) => !isProven)) return [{ kind: "unproven", node }];
    const omitted = this.omitted.declared(declaration, findings);
    const parameters = parametersOf(syntax, declaration);
    expansion.slots = parameters.map((parameter, position) => {
      const optional = parameters.slice(position).every((later) => later.dotDotDotToken ?? isOptional(later));
      const entry = new Map<string, Constant>([
        ["name", parameterName(syntax, parameter, position)],
        ["optional", optional],
      ]);
      const outcome = omitted[position]?.outcome;
      if (outcome?.kind === "default") entry.set("default", outcome.value);
      if (parameter.dotDotDotToken) entry.set("rest", true);
      return { value: entry };
    });
    return { expansion, declaration, omitted };
  }

  private read(leading: readonly ts.Expression[], last: ts.Expression, allowsMatchers: boolean): Written | Fault[] {
    const { syntax } = this;
    const names = skipParentheses(syntax, last);
    if (!syntax.isObjectLiteralExpression(names)) return [{ kind: "needs-names", node: last }];
    const positional = expandArguments(this.facts.compiler, leading);
    if (!positional) return [{ kind: "unknown-spread", node: leading.find(syntax.isSpreadElement) ?? last }];
    const named: NamedValue[] = [];
    for (const property of names.properties) {
      const name = keyText(syntax, property.name);
      const value = syntax.isPropertyAssignment(property)
        ? property.initializer
        : syntax.isShorthandPropertyAssignment(property) && property.name;
      if (name === undefined || !value) return [{ kind: "bad-property", node: property }];
      named.push({ name, key: property.name ?? property, value });
    }
    return { positional, named, names, allowsMatchers };
  }

  /** Something that can be both called and constructed is called. */
  private callablesOf(callee: ts.Expression): { callables: Callable[]; constructs: boolean } {
    const called = this.callees.callablesOf(callee, "call");
    const constructs = called.every(({ overloads }) => overloads.length === 0);
    return { callables: constructs ? this.callees.callablesOf(callee, "construct") : called, constructs };
  }

  private callablesOfType(type: ts.Node): Callable[] {
    const { compiler } = this.facts;
    return alternativesOf(compiler, compiler.typeAt(type)).map((alternative) => {
      const overloads = compiler.signaturesOf(alternative, "call");
      return { overloads: overloads.length > 0 ? overloads : compiler.signaturesOf(alternative, "construct") };
    });
  }
}

/** The list from the first position after the positional arguments, to the last that has a value. */
function slotsOf(
  from: number,
  positions: readonly number[],
  omitted: readonly OmittedParameter[],
  filler: number | undefined,
): Slot[] {
  const slots = new Map<number, Slot>(positions.map((position, operand) => [position, { operand }]));
  for (const { position, outcome } of omitted) {
    if (outcome.kind !== "left")
      slots.set(position, filler === undefined ? { value: outcome.value } : { operand: filler });
  }
  const length = Math.max(from, ...[...slots.keys()].map((position) => position + 1)) - from;
  return Array.from({ length }, (_, index) => slots.get(from + index) ?? { value: undefined });
}
