import { lazy } from "../base";
import { type Call, declaredKey, isAccess, lastName, unwrap } from "../compiler";
import { type Offers, holderOf } from "../defaults";
import type { ProgramFacts, TypeReach } from "../program";

/**
 * Tells from names alone which calls cannot bind, so that the checker is asked only about the rest.
 *
 * An initializer is bound only through its function's own name or a chain of aliases, all of which the syntax
 * shows. A tag can reach a value of any name, so each call is a candidate in the code that its type can reach.
 */
export class Candidates {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly offers: Offers,
    private readonly reach: TypeReach,
  ) {}

  mayBind(call: Call): boolean {
    const { syntax } = this.facts.compiler;
    if (this.reach.covers(call)) return true;
    if (syntax.isNewExpression(call) || call.expression.kind === syntax.SyntaxKind.SuperKeyword)
      return this.hasConstructors();
    const name = lastName(syntax, call.expression);
    if (name !== undefined && !/^\d/.test(name)) return this.offers.names().has(name);
    // `table[KEY]()`, `tuple[0]()`, or a function that is called where it is written.
    return this.offers.signatures().length > 0 && !syntax.isCallExpression(unwrap(syntax, call.expression));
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
    for (const signature of this.offers.signatures()) {
      const holder = holderOf(syntax, signature);
      const isMember = !syntax.isFunctionDeclaration(holder) && !syntax.isVariableDeclaration(holder);
      const name = isMember ? declaredKey(compiler, holder) : undefined;
      if (name !== undefined) lengths.set(name, Math.max(lengths.get(name) ?? 0, signature.parameters.length));
    }
    return lengths;
  });

  private readonly hasConstructors = lazy(() =>
    this.offers.signatures().some(this.facts.compiler.syntax.isConstructorDeclaration),
  );
}
