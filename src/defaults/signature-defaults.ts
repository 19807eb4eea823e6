import type ts from "typescript";
import { keptWith, memoize } from "../base";
import { type Signature, isSignature, parametersOf, walk } from "../compiler";
import { isPrimitive, sameConstant } from "../constants";
import { type Inventory, type ProgramFacts, TypeReach, inventoryOf, readsArguments } from "../program";
import { implementationOf, parameterName, roleOf } from "./declarations";
import { Inheritance } from "./inheritance";
import { ownChoice } from "./own-choice";
import { type DefaultValue, type ParameterDefault, isTag, isValue } from "./parameter-default";
import { type ParameterRule, type ParameterRules, isOptional, nonConstant } from "./parameter-rules";
import { type Positions, positionsOf } from "./positions";
import type { NoDefault, OwnChoice } from "./results";
import { hasUnbackedMark, readTags } from "./tags";

const taggedIn = keptWith(({ signatures }: Inventory) =>
  signatures.filter(({ parameters }) =>
    parameters.some((one) => readTags(one).some(({ name }) => name !== "lateBound")),
  ),
);

/** Combines the rules on a signature, on its implementation and in the options into each parameter's default. */
export class SignatureDefaults {
  readonly inheritance: Inheritance;
  /** Where a signature with a tag can be, under whatever name. */
  readonly reach: TypeReach;
  private readonly inheriting = new Set<ts.SignatureDeclaration>();
  private readonly known = new Map<ts.SignatureDeclaration, readonly ParameterDefault[]>();

  constructor(
    private readonly facts: ProgramFacts,
    private readonly rules: ParameterRules,
    private readonly bind: "all" | "tagged",
  ) {
    this.inheritance = new Inheritance(facts, rules, (signature) => this.positionsOf(signature));
    this.reach = new TypeReach(
      facts,
      facts.inventories.flatMap((inventory) => taggedIn(inventory)),
    );
  }

  /** One entry for each parameter but `this` and the rest. */
  of(signature: ts.SignatureDeclaration): readonly ParameterDefault[] {
    let parameters = this.known.get(signature);
    if (parameters) return parameters;
    parameters = this.stated(signature);
    // A context can be inferred from the very function that stands in it.
    if (this.inheriting.has(signature)) return parameters;
    this.inheriting.add(signature);
    if (this.mayInherit(signature))
      parameters = parameters.map((one) =>
        this.inheritance.apply(one, () => this.inheritance.tagsAbove(signature, one.position)),
      );
    this.inheriting.delete(signature);
    this.known.set(signature, parameters);
    return parameters;
  }

  positionsOf(signature: Signature): Positions {
    return positionsOf(this.facts.compiler, this, signature);
  }

  /** The signatures of a file that have a default, or may have one: their own, or one that they inherit. */
  readonly signaturesIn = memoize((file: ts.SourceFile): readonly ts.SignatureDeclaration[] => {
    const { syntax } = this.facts.compiler;
    const found = new Set(inventoryOf(syntax, file).signatures);
    for (const region of file.isDeclarationFile ? [] : this.reach.regionsIn(file)) {
      walk(
        region,
        (node) =>
          void (isSignature(syntax, node) && node.parameters.some(isOptional) && this.hasAny(node) && found.add(node)),
      );
    }
    return [...found].sort((a, b) => a.pos - b.pos);
  });

  /** In a declaration file, a parameter with no tag may have an initializer that could not be published. */
  private mayInherit(signature: ts.SignatureDeclaration): boolean {
    return !signature.getSourceFile().isDeclarationFile && this.reach.covers(signature);
  }

  private stated(signature: ts.SignatureDeclaration): ParameterDefault[] {
    const { syntax } = this.facts.compiler;
    const implementation = implementationOf(syntax, signature);
    const implemented = implementation ? parametersOf(syntax, implementation) : [];
    return parametersOf(syntax, signature)
      .filter(({ dotDotDotToken }) => !dotDotDotToken)
      .map((node, position) => {
        const own = this.rules.of(node);
        const counterpart = implemented[position];
        const inBody = counterpart && this.rules.of(counterpart);
        const rule = own.tagged || !inBody ? own : inBody;
        const caller = rule.problems.length === 0 ? rule.caller : undefined;
        const name = parameterName(syntax, node, position);
        return { node, origin: node, name, position, caller, ordinary: this.ordinary(node, rule, inBody) };
      });
  }

  /** Whether any call to this signature can gain an argument, or has a reason worth telling for not gaining one. */
  hasAny(signature: ts.SignatureDeclaration): boolean {
    return this.of(signature).some(
      ({ caller, ordinary }) => caller ?? (isValue(ordinary) || ordinary.kind !== "no-default"),
    );
  }

  /** Whether a tag gives this signature's callers something that the function would not supply itself. */
  dependsOnTags(signature: ts.SignatureDeclaration): boolean {
    return this.of(signature).some(isTag);
  }

  /** What the function behind a signature chooses by itself. Without a body, that is what it declares. */
  ownChoice(signature: ts.SignatureDeclaration, position: number): OwnChoice {
    return ownChoice(this.facts, this.rules, signature, position);
  }

  private ordinary(
    node: ts.ParameterDeclaration,
    rule: ParameterRule,
    inBody: ParameterRule | undefined,
  ): DefaultValue | NoDefault {
    const { syntax } = this.facts.compiler;
    const [problem] = rule.problems;
    if (problem) return { kind: "bad-tag", problem };
    if (rule.lateBound) return { kind: "late-bound" };
    const initializer = inBody?.initializer;
    if (rule.tagValue) {
      const { value, constants } = rule.tagValue;
      if (rule.node !== node && !this.rules.accepts(node, value)) return { kind: "does-not-fit" };
      // A library's tag on something with a body is how its initializer is published.
      const isPublished =
        node.getSourceFile().isDeclarationFile && roleOf(syntax, node.parent) !== "contract" && !hasUnbackedMark(node);
      const backed = isPublished || (initializer?.kind === "constant" && sameConstant(initializer.value, value));
      return (backed ? this.substituted(inBody) : undefined) ?? { value, source: "tag", backed, constants };
    }
    if (!inBody || !initializer) return { kind: "no-default" };
    if (initializer.kind === "dynamic") return { kind: "not-constant", ...nonConstant(initializer) };
    const { value, constants } = initializer;
    if (!isPrimitive(value)) {
      return { kind: "not-constant", reason: "collection", part: inBody.node.initializer?.getText() ?? "" };
    }
    if (inBody.lateBound) return { kind: "late-bound" };
    if (!rule.tagged && this.bind === "tagged") return { kind: "untagged" };
    if (!rule.tagged && readsArguments(syntax, inBody.node.parent)) return { kind: "reads-arguments" };
    // A value that its own type rejects, such as `null!`, could not be read back from a declaration file.
    const isInferred = node === inBody.node && !node.type;
    if (!isInferred && !this.rules.accepts(node, value)) return { kind: "does-not-fit" };
    return this.substituted(inBody) ?? { value, source: "initializer", backed: true, constants };
  }

  /** Only the callee sees the value that a mock or a condition gives a constant. */
  private substituted(rule: ParameterRule | undefined): NoDefault | undefined {
    const written = rule?.node.initializer;
    if (!written || rule.initializer?.kind !== "constant") return undefined;
    const reason = this.facts.substitutions.of(written, [...rule.initializer.constants.keys()]);
    return reason && { kind: "not-constant", reason, part: written.getText() };
  }
}
