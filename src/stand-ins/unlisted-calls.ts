import type ts from "typescript";
import {
  type Call,
  type Syntax,
  type Type,
  accessedName,
  alternativesOf,
  enclosing,
  extendedBy,
  holdsUndefined,
  inDeclaredOrder,
  isAccess,
  isClass,
  isSignature,
  isJavaScript,
  keyText,
  nameOf,
  outermost,
  parametersOf,
  propertyType,
  signatureDeclarations,
  spanOf,
  unwrap,
  walk,
} from "../compiler";
import {
  Ancestry,
  type ParameterDefault,
  type SignatureDefaults,
  displayName,
  isTag,
  overloadsOf,
  tagText,
} from "../defaults";
import type { ProgramFacts } from "../program";
import { lostTag } from "./mismatches";
import type { LossCause, LostTag } from "./results";
import type { SignaturePair } from "./signature-pairs";

/** Finds the calls of a tagged function that have no list of arguments to add to, or that are not seen as its calls. */
export class UnlistedCalls {
  private readonly syntax: Syntax;
  private readonly ancestry: Ancestry;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly typesOf: (expression: ts.Expression) => readonly Type[],
  ) {
    this.syntax = facts.compiler.syntax;
    this.ancestry = new Ancestry(facts);
  }

  in(region: ts.Node): LostTag[] {
    const kinds = this.syntax.SyntaxKind;
    const losses: LostTag[] = [];
    const unlisted = (callee: ts.Node, given: number, by: (LossCause & { how: "unlisted" })["by"]): unknown =>
      losses.push(
        ...this.tagsOf(this.facts.compiler.typeAt(callee), given).map((tag) =>
          lostTag(this.syntax, tag, callee, { how: "unlisted", by }),
        ),
      );
    walk(region, (node) => {
      if (node.kind === kinds.TaggedTemplateExpression) {
        const { tag, template } = node as ts.TaggedTemplateExpression;
        unlisted(
          tag,
          1 + (this.syntax.isTemplateExpression(template) ? template.templateSpans.length : 0),
          "a tagged template",
        );
      } else if (node.kind === kinds.Decorator) unlisted((node as ts.Decorator).expression, 0, "a decorator");
      else if (node.kind === kinds.JsxOpeningElement || node.kind === kinds.JsxSelfClosingElement)
        unlisted((node as ts.JsxOpeningElement).tagName, 1, "JSX");
      else if (this.syntax.isCallExpression(node)) losses.push(...this.ofBorrowing(node));
      else if (this.syntax.isMethodDeclaration(node)) losses.push(...this.ofOverride(node));
      if (isSignature(this.syntax, node)) losses.push(...this.ofOverloads(node));
      return true;
    });
    return losses;
  }

  /** An object that becomes `any` loses the tags of the methods that the program calls on an `any`. */
  throughAny(types: readonly Type[], at: ts.Node): LostTag[] {
    const { callers, compiler } = this.facts;
    const instances = types.flatMap((type) => compiler.signaturesOf(type, "construct").map((one) => one.returnType()));
    const objects = [...types, ...instances].filter((type) =>
      /^(object|intersection)$/.test(compiler.shapeOf(type).kind),
    );
    return objects.flatMap((type) =>
      compiler.propertiesOf(type).flatMap(({ name, entity }) => {
        const tags = callers.named(name).length > 0 ? this.tagsOf(compiler.typeOf(entity), 0) : [];
        const omits = (call: Call, tag: ParameterDefault): boolean =>
          this.mayOmit(call, tag) && compiler.shapeOf(compiler.typeAt(call.expression)).kind === "any";
        return tags
          .filter((tag) => callers.named(name).some((call) => omits(call, tag)))
          .map((tag) => lostTag(this.syntax, tag, at, { how: "conversion", type: "any" }));
      }),
    );
  }

  /**
   * An object gains a tag by a conversion, and is then given a function that needs it. Calls through its own type lack it:
   *
   *     const view: Logger = quiet; view.log = tagged; quiet.log("a");
   */
  writtenThrough({ from, to, name }: SignaturePair, tag: ParameterDefault, at: ts.Node): LostTag[] {
    const { aliases, callers, compiler, writes } = this.facts;
    if (name === undefined || !from.declaration) return [];
    const isView = (receiver: Type): boolean => {
      const member = propertyType(compiler, receiver, name);
      return (
        member !== undefined && signatureDeclarations(compiler, member, "call").some((one) => one === to?.declaration)
      );
    };
    const isWritten = writes.to(name).some((write) => {
      const needsTag = !write.value || this.tagsOf(compiler.typeAt(write.value), tag.position).length > 0;
      return needsTag && writes.receiversOf(write).some(isView);
    });
    if (!isWritten) return [];
    const calls = (): Call[] =>
      [...aliases.of([name])].flatMap((alias) => callers.named(alias)).filter((call) => this.mayOmit(call, tag));
    // The object may be held under any other type of the program, too.
    const lacksTag = (called: ts.SignatureDeclaration | undefined): boolean =>
      called === from.declaration ||
      (called !== undefined &&
        compiler.originOf(called.getSourceFile()) !== "builtin" &&
        !isTag(this.defaults.of(called)[tag.position]));
    // A library's consumers make calls that it cannot see.
    if (!compiler.emitsDeclarations && ![...compiler.resolve(calls()), ...this.detached(name)].some(lacksTag))
      return [];
    return [lostTag(this.syntax, tag, at, { how: "conversion", type: displayName(this.syntax, from.declaration) })];
  }

  private mayOmit(call: Call, { position }: ParameterDefault): boolean {
    const { compiler } = this.facts;
    const argument = call.arguments?.[position];
    return !argument || holdsUndefined(compiler, compiler.typeAt(argument));
  }

  /** The signatures of the members of a name that are read as values, as in `log.info.bind(log)`. */
  private detached(name: string): (ts.SignatureDeclaration | undefined)[] {
    const { compiler, references } = this.facts;
    const { syntax } = this;
    return references.named(name).flatMap((use) => {
      if (!syntax.isPropertyAccessExpression(use.parent) || use.parent.name !== use) return [];
      const read = outermost(syntax, use.parent);
      const { parent } = read;
      const isCalled = syntax.isCallExpression(parent) && parent.expression === read;
      const isTarget =
        syntax.isBinaryExpression(parent) &&
        parent.left === read &&
        parent.operatorToken.kind === syntax.SyntaxKind.EqualsToken;
      return isCalled || isTarget ? [] : signatureDeclarations(compiler, compiler.typeAt(use.parent), "call");
    });
  }

  /** `f.apply(receiver, list)`, its kin in `Reflect`, and an `f.bind(...)` whose result has lost the parameters' declarations. */
  private ofBorrowing(call: ts.CallExpression): LostTag[] {
    const { compiler } = this.facts;
    const callee = unwrap(this.syntax, call.expression);
    const name = isAccess(this.syntax, callee) ? accessedName(this.syntax, callee) : undefined;
    if (!isAccess(this.syntax, callee) || (name !== "apply" && name !== "bind")) return [];
    const [applied, ...rest] =
      keyText(this.syntax, callee.expression) === "Reflect" ? call.arguments : [callee.expression, ...call.arguments];
    if (name === "apply") {
      const tags = inDeclaredOrder(compiler, this.typesOf(applied ?? callee))
        .flatMap((type) => this.tagsOf(type, 0))
        .filter((tag) => !this.isListed(rest[1], tag));
      return tags.map((tag) => lostTag(this.syntax, tag, call, { how: "unlisted", by: "apply" }));
    }
    const type = compiler.typeAt(applied ?? callee);
    const tags = this.tagsOf(type, call.arguments.length - 1);
    const result = tags.length > 0 ? compiler.typeAt(call) : undefined;
    const kept = result ? this.tagsOf(result, 0).map(({ node }) => node) : [];
    return tags
      .filter(({ node }) => !kept.includes(node))
      .map((tag) => lostTag(this.syntax, tag, call, { how: "conversion", type: compiler.typeText(result ?? type) }));
  }

  /** Whether a list holds a tag's argument: it is long enough, or is a rest parameter that had the tag. */
  private isListed(list: ts.Expression | undefined, tag: ParameterDefault): boolean {
    const { compiler } = this.facts;
    if (!list) return false;
    const shape = compiler.shapeOf(compiler.typeAt(list));
    if (shape.kind !== "tuple")
      return this.syntax.isArrayLiteralExpression(list) && list.elements.length > tag.position;
    const entity = this.syntax.isIdentifier(list) ? compiler.entityAt(list) : undefined;
    const isRest =
      entity && compiler.declarationsOf(entity).some((node) => this.syntax.isParameter(node) && node.dotDotDotToken);
    return shape.required > tag.position || (isRest === true && shape.labels[tag.position] === tag.node);
  }

  /** A base class's own `this.m()` goes through the base's type, and so lacks a tag that only the override has. */
  private ofOverride(method: ts.MethodDeclaration): LostTag[] {
    const { compiler, hierarchy } = this.facts;
    const owner = method.parent;
    const name = keyText(this.syntax, method.name);
    if (!isClass(this.syntax, owner) || !extendedBy(this.syntax, owner) || name === undefined) return [];
    const added = this.defaults.of(method).filter((one) => isTag(one) && one.origin === one.node);
    const bases =
      added.length > 0
        ? hierarchy
            .supertypes(owner)
            .flatMap((type) => compiler.declarationsOfType(type))
            .filter((node) => isClass(this.syntax, node))
        : [];
    const calls = this.facts.callers.named(name).filter((call) => {
      const callee = unwrap(this.syntax, call.expression);
      const isOnThis = isAccess(this.syntax, callee) && callee.expression.kind === this.syntax.SyntaxKind.ThisKeyword;
      return isOnThis && enclosing(call, (node) => bases.some((base) => base === node)) !== undefined;
    });
    // The declarations of a JavaScript class may leave an override out, so that consumers see only the base's method.
    const mayVanish = compiler.emitsDeclarations && isJavaScript(method);
    const inLibrary = this.ancestry
      .of(method)
      .filter(
        ({ declaration }) =>
          declaration &&
          (mayVanish || declaration.getSourceFile().isDeclarationFile) &&
          isClass(this.syntax, declaration.parent),
      );
    const through = [
      ...inLibrary.map((signature) => ({ signature, given: 0 })),
      ...calls.map((call) => ({ signature: compiler.signatureAt(call), given: call.arguments?.length ?? 0 })),
    ];
    return added.flatMap((tag) => {
      const base = through.find(({ signature, given }) => {
        const positions = signature && this.defaults.positionsOf(signature);
        const passed = positions?.parameters[tag.position];
        const differs = !passed || !isTag(passed) || (mayVanish && tagText(passed) !== tagText(tag));
        return positions && Math.max(given, positions.required) <= tag.position && differs;
      })?.signature?.declaration;
      if (!base) return [];
      const callee = displayName(this.syntax, base);
      const declared = base.getSourceFile().isDeclarationFile
        ? undefined
        : { callee, at: spanOf(nameOf(base) ?? base) };
      return lostTag(this.syntax, tag, tag.node, { how: "conversion", type: callee, declared });
    });
  }

  /** An overload passes only the parameters that it declares. */
  private ofOverloads(implementation: ts.SignatureDeclaration): LostTag[] {
    const overloads = overloadsOf(this.syntax, implementation).filter((one) => one !== implementation);
    const tags =
      overloads.length > 0
        ? this.defaults.of(implementation).filter((one) => isTag(one) && one.origin === one.node)
        : [];
    return overloads.flatMap((overload) =>
      tags
        .filter(({ position }) => position >= parametersOf(this.syntax, overload).length)
        .map((tag) => lostTag(this.syntax, tag, nameOf(overload) ?? overload, { how: "overload" })),
    );
  }

  /** The tags of a function type, past the arguments that are given. */
  private tagsOf(type: Type, given: number): ParameterDefault[] {
    const { compiler } = this.facts;
    return alternativesOf(compiler, type)
      .flatMap((alternative) => compiler.signaturesOf(alternative, "call"))
      .flatMap((signature) => this.defaults.positionsOf(signature).parameters.slice(Math.max(given, 0)))
      .flatMap((parameter) => (parameter && isTag(parameter) ? parameter : []));
  }
}
