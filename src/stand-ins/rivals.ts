import type ts from "typescript";
import { addTo, groupBy, lazy, memoize } from "../base";
import {
  type Type,
  accessedKey,
  alternativesOf,
  declaredKey,
  enclosing,
  hasModifier,
  isAccess,
  isClass,
  isSignature,
  keyText,
  methodDeclarations,
  nameOf,
  signatureDeclarations,
  unwrap,
} from "../compiler";
import { literalText } from "../constants";
import { type OwnChoice, isValue } from "../defaults";
import type { SignatureDefaults } from "../defaults/signature-defaults";
import { type Flow, type ProgramFacts, attributeValue, isStatic } from "../program";

/** An object that has a function under some name, and so may be behind a call of that name. */
export interface Rival {
  /** The class, object literal, namespace or module. */
  owner: ts.Node;
  isStatic: boolean;
  /** The member that holds the function, which for a class may be inherited. */
  member: ts.Node;
  type: () => Type;
  flow: () => Flow;
}

/** A function value: its declaration where it can be traced, and otherwise the signature that its type shows. */
export interface FunctionValue {
  signature: ts.SignatureDeclaration;
  traced: boolean;
  /** For a class's method that is read from an object, its name. The object may be a look-alike. */
  readAs?: string;
}

const ESCAPED = (): Flow => ({ views: new Map(), escapes: true });

/** Lists everything in the program that could answer a call to a member, or a `new`. */
export class Rivals {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
  ) {}

  /** The members that are written out under a name. */
  membersNamed(name: string): readonly ts.Node[] {
    const { spelled, computed } = this.members();
    return [...(spelled.get(name) ?? []), ...(computed().get(name) ?? [])];
  }

  /** The objects that have a member of this name, their own or not. Without a name, the classes and their constructors. */
  readonly named = memoize((name: string | undefined): readonly Rival[] => {
    const { compiler, inventories } = this.facts;
    if (name === undefined) {
      const owners = inventories.flatMap(({ classes }) => classes);
      compiler.expectStaticTypes(owners);
      return owners.flatMap((owner) => {
        const [member] = signatureDeclarations(compiler, compiler.staticTypeOf(owner), "construct");
        return member ? this.ofClass(owner, member, true) : [];
      });
    }
    return this.membersNamed(name).flatMap((member) => this.holdersOf(member, name));
  });

  /** What a member's function chooses by itself. */
  choiceOf(member: ts.Node, position: number): OwnChoice {
    return this.choiceOfValue(this.functionIn(member), position);
  }

  /** The same for members that choose the same. */
  choiceKey(member: ts.Node, position: number): string {
    const choice = this.choiceOf(member, position);
    return choice.kind === "constant" ? `=${literalText(choice.value)}` : choice.kind;
  }

  /** Whether calls through a signature pass a default at this position. */
  binds(signature: ts.SignatureDeclaration, position: number): boolean {
    const parameter = this.defaults.of(signature)[position];
    return parameter !== undefined && isValue(parameter.ordinary);
  }

  /** Whether a field's decorator may exchange a member's function, or a mock or a condition its default's constant. */
  isSubstituted(member: ts.Node, position: number): boolean {
    const { syntax } = this.facts.compiler;
    const held = this.functionIn(member);
    if (held && syntax.isPropertyDeclaration(member) && hasModifier(member, syntax.SyntaxKind.Decorator)) return true;
    const ordinary = held?.traced ? this.defaults.of(held.signature)[position]?.ordinary : undefined;
    if (!ordinary || isValue(ordinary) || ordinary.kind !== "not-constant") return false;
    return ordinary.reason === "mocked" || ordinary.reason === "conditional";
  }

  choiceOfValue(value: FunctionValue | undefined, position: number): OwnChoice {
    if (!value) return { kind: "indifferent" };
    const choice = this.defaults.ownChoice(value.signature, position);
    // What `bind` gives is typed with `...args`, but keeps its function's defaults.
    const isWrapper =
      choice.kind === "rest" && this.facts.compiler.originOf(value.signature.getSourceFile()) !== "builtin";
    // A function type that lacks the parameter still accepts a function that has it.
    return value.traced || isWrapper ? choice : { kind: "unknown" };
  }

  readonly functionIn = memoize((member: ts.Node): FunctionValue | undefined => {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (isSignature(syntax, member)) {
      // A class whose base is known only as a `new () => T` has some constructor of that type.
      const isType =
        member.kind === syntax.SyntaxKind.ConstructorType || member.kind === syntax.SyntaxKind.ConstructSignature;
      return { signature: member, traced: !isType || member.getSourceFile().isDeclarationFile };
    }
    if (syntax.isShorthandPropertyAssignment(member)) return this.functionAt(member.name);
    if (syntax.isExportAssignment(member)) return this.functionAt(member.expression);
    if (syntax.isExportSpecifier(member) || syntax.isImportEqualsDeclaration(member) || syntax.isBindingElement(member))
      return this.functionAt(member.name as ts.Identifier);
    const attribute = member.kind === syntax.SyntaxKind.JsxAttribute && attributeValue(member as ts.JsxAttribute);
    if (attribute) return this.functionAt(attribute);
    const { initializer, type } = member as ts.PropertyDeclaration;
    if (initializer && !syntax.isParameter(member)) return this.functionAt(initializer);
    const isPublished = type && syntax.isFunctionTypeNode(type) && member.getSourceFile().isDeclarationFile;
    return isPublished ? { signature: type, traced: true } : this.functionOfType(compiler.typeAt(member));
  });

  /** Nothing if the expression is not a function, or is `any`. */
  functionAt(expression: ts.Expression): FunctionValue | undefined {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    const value = this.unbound(expression);
    const definition = definitions.of(value)?.node;
    if (definition && isSignature(syntax, definition)) return { signature: definition, traced: true };
    const shown = this.functionOfType(compiler.typeAt(value));
    if (!shown || !isAccess(syntax, value) || !isClass(syntax, shown.signature.parent)) return shown;
    // A class's method, read under its own name. Its overrides answer for themselves.
    const name = accessedKey(compiler, value);
    const receivers = alternativesOf(compiler, compiler.typeAt(value.expression));
    return {
      ...shown,
      readAs: name,
      traced: name !== undefined && receivers.every((type) => this.declares(type, name, shown.signature)),
    };
  }

  /** The function behind `f.bind(receiver)`, and behind a `const` that holds that or a method. */
  unbound(expression: ts.Expression, aliases = 3): ts.Expression {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    const node = unwrap(syntax, expression);
    const callee = syntax.isCallExpression(node) && node.arguments.length === 1 ? node.expression : undefined;
    if (callee && isAccess(syntax, callee) && accessedKey(compiler, callee) === "bind")
      return this.unbound(callee.expression, aliases);
    const saved = aliases > 0 ? definitions.constInitializer(node) : undefined;
    return saved ? this.unbound(saved, aliases - 1) : node;
  }

  private functionOfType(type: Type): FunctionValue | undefined {
    const [signature] = signatureDeclarations(this.facts.compiler, type, "call");
    return signature && { signature, traced: false };
  }

  private holdersOf(member: ts.Node, name: string): Rival[] {
    const { compiler, flows, hierarchy, references } = this.facts;
    const { syntax } = compiler;
    const owner = syntax.isParameter(member) ? member.parent.parent : member.parent;
    if (isClass(syntax, owner)) {
      if (hasModifier(member, syntax.SyntaxKind.AbstractKeyword)) return [];
      const onClass = isStatic(syntax, member);
      const inherits = (heir: ts.ClassLikeDeclaration): boolean =>
        heir === owner || this.declares(onClass ? compiler.staticTypeOf(heir) : compiler.typeAt(heir), name, member);
      return [...hierarchy.family(owner)].filter(inherits).flatMap((heir) => this.ofClass(heir, member, onClass));
    }
    const ofLiteral = (literal: ts.ObjectLiteralExpression): Rival => ({
      owner: literal,
      isStatic: false,
      member,
      type: lazy(() => compiler.widened(compiler.typeAt(literal))),
      flow: () => flows.ofLiteral(literal),
    });
    if (syntax.isObjectLiteralExpression(owner)) return [owner, ...(this.copies().get(member) ?? [])].map(ofLiteral);

    // The attributes of a JSX element are an object, which its component may hand anywhere.
    if (member.kind === syntax.SyntaxKind.JsxAttribute) {
      const type = lazy(() => compiler.contextualTypeAt(owner as ts.Expression) ?? compiler.typeAt(owner));
      return [{ owner, isStatic: false, member, type, flow: ESCAPED }];
    }

    // A module or namespace can be passed around like any object.
    const scope = enclosing(member, (node) => syntax.isSourceFile(node) || syntax.isModuleBlock(node)) as ts.Node;
    const isAlias = syntax.isExportSpecifier(member) || syntax.isImportEqualsDeclaration(member);
    const exports = (type: Type): boolean => {
      if (syntax.isExportAssignment(member)) return compiler.declarationsOfType(type).includes(scope);
      if (!isAlias) return this.declares(type, name, member);
      const property = compiler.propertyOf(type, name);
      return property !== undefined && property === compiler.entityAt(member.name);
    };
    const modules = syntax.isSourceFile(scope) ? references.looseModules() : [nameOf(scope.parent) ?? []].flat();
    return modules.flatMap((module) => {
      const entity = compiler.entityAt(module);
      const type = entity && compiler.typeOf(entity);
      return type && exports(type) ? { owner: scope, isStatic: false, member, type: () => type, flow: ESCAPED } : [];
    });
  }

  private ofClass(owner: ts.ClassLikeDeclaration, member: ts.Node, onClass: boolean): Rival[] {
    const { compiler, flows } = this.facts;
    if (!onClass && hasModifier(owner, compiler.syntax.SyntaxKind.AbstractKeyword)) return [];
    const type = lazy(() => (onClass ? compiler.staticTypeOf(owner) : compiler.typeAt(owner)));
    return [
      { owner, isStatic: onClass, member, type, flow: () => flows.ofClass(owner)[onClass ? "static" : "instance"] },
    ];
  }

  /** Whether a type's property of this name is that member. */
  declares(type: Type, name: string, member: ts.Node): boolean {
    const { compiler } = this.facts;
    const property = compiler.propertyOf(type, name);
    return property !== undefined && compiler.declarationsOf(property).includes(member);
  }

  /** The signatures that a holder of `view` calls under a name, unless `view` is the rival's own type or includes it. */
  signaturesSeenThrough(view: Type, name: string, rival: Rival): ts.SignatureDeclaration[] {
    const { compiler } = this.facts;
    const alternatives = alternativesOf(compiler, view);
    if (alternatives.some((type) => this.declares(type, name, rival.member))) return [];
    const held =
      alternatives.length > 1 ? alternatives.filter((type) => compiler.isAssignable(rival.type(), type)) : alternatives;
    return held.flatMap((type) => methodDeclarations(compiler, type, name));
  }

  private readonly members = lazy(() => {
    const { compiler, inventories } = this.facts;
    const { syntax } = compiler;
    const isDefault = (member: ts.Node): boolean =>
      syntax.isExportAssignment(member) || hasModifier(member, syntax.SyntaxKind.DefaultKeyword);
    const spelled = groupBy(
      inventories.flatMap(({ members }) => members),
      (member) => (isDefault(member) ? "default" : keyText(syntax, nameOf(member))),
    );
    const computed = lazy(() => groupBy(spelled.get(undefined) ?? [], (member) => declaredKey(compiler, member)));
    return { spelled, computed };
  });

  /** For a member of an object literal, the literals that copy it with a spread. */
  private readonly copies = lazy(() => {
    const { compiler, inventories } = this.facts;
    const copies = new Map<ts.Node, ts.ObjectLiteralExpression[]>();
    for (const literal of inventories.flatMap(({ spreads }) => spreads)) {
      const properties = alternativesOf(compiler, compiler.typeAt(literal)).flatMap((type) =>
        compiler.propertiesOf(type),
      );
      for (const member of properties.flatMap(({ entity }) => compiler.declarationsOf(entity))) {
        if (member.parent !== literal) addTo(copies, member, literal);
      }
    }
    return copies;
  });
}
