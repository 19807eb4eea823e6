import type ts from "typescript";
import {
  type Call,
  declaredKey,
  isAccess,
  isClass,
  isSignature,
  keyText,
  lastName,
  nameOf,
  outermost,
  unwrap,
} from "../compiler";
import { type ProgramFacts, addTo, closure, lazy } from "../program";
import { holderOf, roleOf } from "./declarations";
import type { ParameterRules } from "./parameter-rules";
import { readTags } from "./tags";

/**
 * Tells from names alone which calls cannot bind, so that the checker is asked only about the rest.
 *
 * A function's or method's default is bound only through its own name or a chain of aliases, all of
 * which the syntax shows. A tag can reach a value of any name, through a type, a function's result or
 * a library's renamed export, so where there is one every call is a candidate.
 */
export class Candidates {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly rules: ParameterRules,
  ) {}

  mayBind(call: Call): boolean {
    const { syntax } = this.facts.compiler;
    if (this.isUnbounded()) return true;
    if (syntax.isNewExpression(call) || call.expression.kind === syntax.SyntaxKind.SuperKeyword)
      return this.hasConstructors();
    const name = lastName(syntax, call.expression);
    if (name !== undefined && !/^\d/.test(name)) return this.names().has(name);
    // `table[KEY]()`, `tuple[0]()`, or a function that is called where it is written.
    return this.signatures().length > 0 && !syntax.isCallExpression(unwrap(syntax, call.expression));
  }

  /** Whether a call names a member that has a default, as in `shape.draw()`, and writes too few arguments to reach it. */
  mayOmitMemberDefault(call: Call): boolean {
    const { syntax } = this.facts.compiler;
    const callee = unwrap(syntax, call.expression);
    const name = isAccess(syntax, callee) ? lastName(syntax, callee) : undefined;
    return (call.arguments?.length ?? 0) < (this.memberLengths().get(name) ?? 0);
  }

  /** For each name of a member with a default, the most parameters that one has. */
  private readonly memberLengths = lazy(() => {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const lengths = new Map<string | undefined, number>();
    for (const signature of this.signatures()) {
      const holder = holderOf(syntax, signature);
      const isMember = !syntax.isFunctionDeclaration(holder) && !syntax.isVariableDeclaration(holder);
      const name = isMember ? declaredKey(compiler, holder) : undefined;
      if (name !== undefined) lengths.set(name, Math.max(lengths.get(name) ?? 0, signature.parameters.length));
    }
    return lengths;
  });

  /** The tagged signatures that have no body. */
  readonly contracts = lazy(() =>
    this.signatures().filter((signature) => roleOf(this.facts.compiler.syntax, signature) === "contract"),
  );

  /** Every name under which a function with a default may be called. */
  readonly names = lazy((): ReadonlySet<string> => {
    const { compiler, inventories } = this.facts;
    const { syntax } = compiler;
    const aliases = new Map<string, string[]>();
    for (const inventory of inventories) for (const [from, to] of inventory.aliases) addTo(aliases, from, to);
    const declared = this.signatures().flatMap((signature) => {
      const holders = [signature, outermost(syntax, signature).parent];
      return holders.flatMap((holder) => (isClass(syntax, holder) ? [] : (declaredKey(compiler, holder) ?? [])));
    });
    const unnamed = this.signatures().length > 0 ? this.unnamed() : [];
    const names = closure([...declared, ...unnamed], (name) => aliases.get(name) ?? []);
    // Only the checker knows these members' names, and it is asked only if they can matter.
    const computed = inventories.flatMap(({ computedAliases }) => computedAliases);
    if (!computed.some(([from]) => from === undefined || names.has(from))) return names;
    const keys = computed.flatMap(([, member]) => declaredKey(compiler, member) ?? []);
    return closure([...names, ...keys], (name) => aliases.get(name) ?? []);
  });

  /** The names that may hold a function with a default although the syntax does not show which. */
  private unnamed(): string[] {
    const { compiler, inventories, definitions } = this.facts;
    const values = inventories.flatMap(({ opaqueValues }) => opaqueValues);
    // Most are a loop's `items[i]`. One such `f` or `next` would make a candidate of every call by that name.
    compiler.expectEntities(values.map(([, value]) => (isAccess(compiler.syntax, value) ? value.expression : value)));
    const proven = values.flatMap(([name, value]) => {
      const node = definitions.of(value)?.node;
      return node && isSignature(compiler.syntax, node) ? name : [];
    });
    return ["default", ...inventories.flatMap(({ opaqueNames }) => opaqueNames), ...proven];
  }

  /** The names of the members that may supply a default. Any member may have a tagged function type. */
  readonly memberNames = lazy((): Pick<ReadonlySet<string>, "has"> => {
    const { syntax } = this.facts.compiler;
    const isNamed = (signature: ts.SignatureDeclaration): boolean => {
      const holder = holderOf(syntax, signature);
      return (
        syntax.isMethodSignature(holder) || syntax.isMethodDeclaration(holder) || syntax.isPropertySignature(holder)
      );
    };
    return this.contracts().every(isNamed) ? this.names() : { has: () => true };
  });

  /** The names of the classes whose own constructor has a default. */
  classNames(): string[] {
    const { syntax } = this.facts.compiler;
    return this.signatures()
      .filter((signature) => syntax.isConstructorDeclaration(signature))
      .flatMap(({ parent }) => keyText(syntax, nameOf(parent)) ?? []);
  }

  private readonly signatures = lazy((): ts.SignatureDeclaration[] =>
    this.facts.inventories
      .flatMap(({ signatures }) => signatures)
      .filter(({ parameters }) =>
        parameters.some((one) => readTags(one).length > 0 || this.rules.of(one).initializer?.kind === "constant"),
      ),
  );

  private readonly hasConstructors = lazy(() =>
    this.signatures().some(this.facts.compiler.syntax.isConstructorDeclaration),
  );

  private readonly isUnbounded = lazy(() =>
    this.signatures().some(({ parameters }) =>
      parameters.some((one) => readTags(one).some(({ name }) => name !== "lateBound")),
    ),
  );
}
