import type ts from "typescript";
import { lazy } from "../base";
import { declaredKey, isAccess, isClass, isSignature, keyText, nameOf, outermost } from "../compiler";
import { holderOf, roleOf } from "../defaults/declarations";
import type { ParameterRules } from "../defaults/parameter-rules";
import { readTags } from "../defaults/tags";
import type { ProgramFacts } from "../program";

/** Lists the declarations that offer a default, and the names under which they can be reached. */
export class Offers {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly rules: ParameterRules,
  ) {}

  /** The tagged signatures that have no body. */
  readonly contracts = lazy(() =>
    this.signatures().filter((signature) => roleOf(this.facts.compiler.syntax, signature) === "contract"),
  );

  /** Every name under which a function with a default may be called. */
  readonly names = lazy((): ReadonlySet<string> => {
    const { aliases, compiler, inventories } = this.facts;
    const { syntax } = compiler;
    const declared = this.signatures().flatMap((signature) => {
      const holders = [signature, outermost(syntax, signature).parent];
      return holders.flatMap((holder) => (isClass(syntax, holder) ? [] : (declaredKey(compiler, holder) ?? [])));
    });
    const unnamed = this.signatures().length > 0 ? this.unnamed() : [];
    const names = aliases.of([...declared, ...unnamed]);
    // Only the checker knows these members' names, and it is asked only if they can matter.
    const computed = inventories.flatMap(({ computedAliases }) => computedAliases);
    if (!computed.some(([from]) => from === undefined || names.has(from))) return names;
    const keys = computed.flatMap(([, member]) => declaredKey(compiler, member) ?? []);
    return aliases.of([...names, ...keys]);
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

  readonly signatures = lazy((): ts.SignatureDeclaration[] =>
    this.facts.inventories
      .flatMap(({ signatures }) => signatures)
      .filter(({ parameters }) =>
        parameters.some((one) => readTags(one).length > 0 || this.rules.of(one).initializer?.kind === "constant"),
      ),
  );
}
