import type ts from "typescript";
import { lazy } from "../../base";
import { type Compiler, type Signature, keyText, parametersOf, skipParentheses } from "../../compiler";
import type { Callees } from "../callee";
import { expandArguments } from "../written-arguments";
import { type NamedValue, type Written, chooseOverload } from "./matching";
import type { MacroUse } from "./recognition";

/** A parameter that a key can name. */
export interface Nameable {
  name: string;
  node: ts.ParameterDeclaration;
  signature: Signature;
  position: number;
}

/** The object of names in a `named` or `argumentsOf`, as an editor sees it: what cannot be read yet is passed over. */
export class NameList {
  readonly keys: readonly NamedValue[];

  private constructor(
    private readonly compiler: Compiler,
    private readonly callees: Callees,
    private readonly call: { callee: ts.Expression; leading: readonly ts.Expression[]; allowsMatchers: boolean },
    readonly node: ts.ObjectLiteralExpression,
  ) {
    const { syntax } = compiler;
    this.keys = node.properties.flatMap((property) => {
      const name = keyText(syntax, property.name);
      const value = syntax.isPropertyAssignment(property)
        ? property.initializer
        : syntax.isShorthandPropertyAssignment(property) && property.name;
      return name && value && property.name ? { name, key: property.name, value } : [];
    });
  }

  static of(compiler: Compiler, callees: Callees, { macro, call }: MacroUse): NameList | undefined {
    const [callee, ...others] = call?.arguments ?? [];
    const last = macro === "named" ? others.at(-1) : macro === "argumentsOf" ? others[0] : undefined;
    const names = last && skipParentheses(compiler.syntax, last);
    if (!callee || !names || !compiler.syntax.isObjectLiteralExpression(names)) return undefined;
    const leading = macro === "named" ? others.slice(0, -1) : [];
    return new NameList(compiler, callees, { callee, leading, allowsMatchers: macro !== "named" }, names);
  }

  /** The parameter that a key names in the overload that the call means: one for each member of a union. */
  parametersNamed(name: string): Nameable[] {
    return this.chosen().flatMap((signature) => this.nameable(signature).filter((one) => one.name === name));
  }

  /** The parameters that can still be named, in any overload that the arguments but for one key leave open. */
  open(except: ts.Node | undefined): Nameable[] {
    const written = this.written(this.keys.filter(({ key }) => key !== except));
    const isFree = ({ name, position }: Nameable): boolean =>
      position >= written.positional.length && !written.named.some((one) => one.name === name);
    const [first = [], ...others] = this.members().map((overloads) => {
      const viable = overloads.filter((one) => this.faultsOf([one], written).every((kind) => kind === "missing"));
      return (viable.length > 0 ? viable : overloads).flatMap((one) => this.nameable(one)).filter(isFree);
    });
    return first.filter(
      (one) =>
        first.find(({ name }) => name === one.name) === one &&
        others.every((member) => member.some(({ name }) => name === one.name)),
    );
  }

  /** Whether the call would compile with these keys in place of its own. */
  accepts(keys: readonly NamedValue[]): boolean {
    return this.members().every((overloads) => this.faultsOf(overloads, this.written(keys)).length === 0);
  }

  private faultsOf(overloads: readonly Signature[], written: Written): string[] {
    return chooseOverload(this.compiler, overloads, written)?.faults.map(({ kind }) => kind) ?? [];
  }

  private readonly chosen = lazy((): Signature[] =>
    this.members().flatMap((all) => chooseOverload(this.compiler, all, this.written(this.keys))?.signature ?? []),
  );

  /** The overloads of each member of the callee's type. */
  private readonly members = lazy((): (readonly Signature[])[] => {
    const [called = [], constructed = []] = (["call", "construct"] as const).map((kind) =>
      this.callees.callablesOf(this.call.callee, kind).map(({ overloads }) => overloads),
    );
    return called.some((overloads) => overloads.length > 0) ? called : constructed;
  });

  private written(named: readonly NamedValue[]): Written {
    const { leading, allowsMatchers } = this.call;
    return { positional: expandArguments(this.compiler, leading) ?? [], named, names: this.node, allowsMatchers };
  }

  private nameable(signature: Signature): Nameable[] {
    const { syntax } = this.compiler;
    const parameters = signature.declaration ? parametersOf(syntax, signature.declaration) : [];
    return parameters.flatMap((node, position) => {
      const name = keyText(syntax, node.name);
      return name && !node.dotDotDotToken ? { name, node, signature, position } : [];
    });
  }
}
