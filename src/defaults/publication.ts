import type ts from "typescript";
import { lazy, memoize, unicodeEscape } from "../base";
import {
  hasModifier,
  isClass,
  isSignature,
  keyText,
  lastName,
  nameOf,
  parametersOf,
  signatureDeclarations,
  unwrap,
  walk,
} from "../compiler";
import { isPrimitive, literalText } from "../constants";
import { type Definition, type ProgramFacts, isStatic, mayBeFunction, onlyResult } from "../program";
import { holderOf, overloadsOf, roleOf } from "./declarations";
import { type ParameterDefault, isTag, isValue } from "./parameter-default";
import { isOptional } from "./parameter-rules";
import type { SignatureDefaults } from "./signature-defaults";

/** The names that lead from the top of a file to a declaration, as in its declaration file. */
export type Place = readonly string[];

/** What a declaration file calls the value of `export default <expression>`. */
const DEFAULT_EXPORT = "_default";

/** Stands in a place for what a function returns. */
export const RESULT = "()";

/** Object literals are looked into this far. */
const DEEPEST_PLACE = 8;

export function placeKey(place: Place): string {
  return JSON.stringify(place.map((name) => (/^_default_\d+$/.test(name) ? DEFAULT_EXPORT : name)));
}

/** Decides what declaration files say about defaults, so that a call binds through them as it does through the source. */
export class Publication {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
  ) {}

  /**
   * The tags that a parameter is published with, as in `@default 30000`. `isProven` says that a call through the
   * published signature is certain to mean this function. If not, only what the signature carries is published.
   */
  tagsOf(parameter: ts.ParameterDeclaration, isProven = true): string[] {
    const { syntax } = this.facts.compiler;
    const signature = parameter.parent;
    const all = parametersOf(syntax, signature);
    const entry = this.defaults.of(signature).find(({ node }) => node === parameter);
    // A parameter before a required one is required too in a declaration file.
    if (!entry || !all.slice(entry.position).every((later) => later.dotDotDotToken ?? isOptional(later))) return [];
    const { ordinary } = entry;
    // Two tags are an invalid pair, of which a consumer's call is warned as the library's own would be.
    if (!isValue(ordinary) && ordinary.kind === "disagreement") {
      return this.defaults.inheritance
        .tagsAbove(signature, entry.position)
        .flatMap((one) => this.textsOf({ ...one, node: parameter }, all))
        .sort();
    }
    const tags = this.textsOf(entry, all);
    if (tags.length === 0 || isTag(entry)) return tags;
    return !isProven ? [] : this.isReplaced(signature) ? tags.filter((tag) => tag === "@lateBound") : tags;
  }

  /** Whether a parameter's published `@default` must not be taken for an initializer. */
  isUnbacked(parameter: ts.ParameterDeclaration): boolean {
    const ordinary = this.defaults.of(parameter.parent).find(({ node }) => node === parameter)?.ordinary;
    return ordinary !== undefined && (isValue(ordinary) ? !ordinary.backed : ordinary.kind === "disagreement");
  }

  /**
   * The functions with defaults that a file's constants, fields and their properties provably hold.
   * A declaration file shows only their types, which `cond ? f : g` has too.
   */
  readonly functionsIn = memoize((file: ts.SourceFile): ReadonlyMap<string, ts.SignatureDeclaration> => {
    const found = new Map<string, ts.SignatureDeclaration>();
    this.visitStatements(file.statements, [], found);
    return found;
  });

  /** The names of the parameters that may be published with a tag. `undefined` stands for a pattern. */
  readonly parameterNames = lazy((): ReadonlySet<string | undefined> => {
    const { compiler, inventories } = this.facts;
    const signatures = inventories
      .flatMap(({ file }) => this.defaults.signaturesIn(file))
      .flatMap((one) => overloadsOf(compiler.syntax, one));
    const tagged = signatures.flatMap(({ parameters }) => parameters.filter((one) => this.tagsOf(one).length > 0));
    return new Set(tagged.map(({ name }) => keyText(compiler.syntax, name)));
  });

  /** Whether the project puts another function in this one's place, which its declaration file does not show. */
  private readonly isReplaced = memoize((signature: ts.SignatureDeclaration): boolean => {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    if (signature.getSourceFile().isDeclarationFile || roleOf(syntax, signature) !== "function") return false;
    const holder = holderOf(syntax, signature);
    const name = nameOf(holder);
    const isVariable = syntax.isVariableDeclaration(holder);
    if (!name || !syntax.isIdentifier(name) || !(isVariable || syntax.isFunctionDeclaration(holder))) return false;
    if (!isVariable && !definitions.ofEntity(compiler.entityAt(name))) return true;
    const statement = isVariable ? holder.parent.parent : holder;
    if (!syntax.isModuleBlock(statement.parent) || !hasModifier(statement, syntax.SyntaxKind.ExportKeyword))
      return false;
    const namespace = definitions.ofEntity(compiler.entityAt(statement.parent.parent.name));
    return namespace !== undefined && !definitions.member(namespace, name.text);
  });

  private textsOf(entry: ParameterDefault, all: readonly ts.ParameterDeclaration[]): string[] {
    return [...this.callerTag(entry, all), ...this.defaultTag(entry)];
  }

  private callerTag({ caller }: ParameterDefault, all: readonly ts.ParameterDeclaration[]): string[] {
    if (caller?.subject === undefined) return caller ? [`@${caller.tag}`] : [];
    const subject = caller.subject === "this" ? "this" : keyText(this.facts.compiler.syntax, all[caller.subject]?.name);
    return subject === undefined ? [] : [`@${caller.tag} ${subject}`];
  }

  private defaultTag({ node, ordinary }: ParameterDefault): string[] {
    if (!isValue(ordinary)) return ordinary.kind === "late-bound" ? ["@lateBound"] : [];
    const { compiler } = this.facts;
    const isShadowed = (name: string): boolean => {
      const entity = compiler.entityNamed(name, node);
      return (
        !entity || compiler.declarationsOf(entity).some((one) => compiler.originOf(one.getSourceFile()) !== "builtin")
      );
    };
    const named = literalText(ordinary.value);
    const mayUseNames = typeof ordinary.value === "number" || !isPrimitive(ordinary.value);
    const needsArithmetic = mayUseNames && ["NaN", "Infinity"].some((name) => named.includes(name) && isShadowed(name));
    // Other tools would take these for the start of a tag or of a code span.
    const text = (needsArithmetic ? literalText(ordinary.value, "arithmetic") : named).replace(/[@`]/g, unicodeEscape);
    return [`@default ${text}`];
  }

  private visitStatements(
    statements: readonly ts.Node[],
    place: Place,
    found: Map<string, ts.SignatureDeclaration>,
  ): void {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    for (const statement of statements) {
      const inner = [...place, keyText(syntax, nameOf(statement)) ?? "default"];
      if (syntax.isModuleDeclaration(statement) && statement.body) {
        this.visitStatements(
          syntax.isModuleBlock(statement.body) ? statement.body.statements : [statement.body],
          inner,
          found,
        );
      } else if (syntax.isFunctionDeclaration(statement)) {
        const result = this.mayReturnTags(statement) ? onlyResult(syntax, statement) : undefined;
        if (result) this.recordResult(result, inner, found);
      } else if (syntax.isExportAssignment(statement)) {
        this.record(statement.expression, () => definitions.of(statement.expression), [DEFAULT_EXPORT], found);
      } else if (isClass(syntax, statement)) {
        for (const field of statement.members.filter(syntax.isPropertyDeclaration)) {
          const { initializer } = field;
          const name = keyText(syntax, field.name);
          if (!initializer || name === undefined || hasModifier(field, syntax.SyntaxKind.PrivateKeyword)) continue;
          if (hasModifier(field, syntax.SyntaxKind.Decorator)) continue;
          const side = isStatic(syntax, field) ? "static" : "prototype";
          this.record(initializer, () => definitions.of(initializer), [...inner, side, name], found, field.name);
        }
      } else if (syntax.isVariableStatement(statement)) {
        for (const variable of statement.declarationList.declarations) this.visitVariable(variable, place, found);
      }
    }
  }

  private visitVariable(
    { name, initializer, type }: ts.VariableDeclaration,
    place: Place,
    found: Map<string, ts.SignatureDeclaration>,
  ): void {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    // A declaration file repeats a written type, which shows a function's own signature only through `typeof`.
    if (!initializer || (type && syntax.isIdentifier(name) && !type.getText().includes("typeof"))) return;
    walk(name, (node) => {
      const isBound = syntax.isIdentifier(node) && nameOf(node.parent) === node;
      if (isBound)
        this.record(
          initializer,
          () => definitions.ofEntity(compiler.entityAt(node)),
          [...place, node.text],
          found,
          node,
        );
      return node === name || syntax.isBindingElement(node) || nameOf(node.parent) === node;
    });
  }

  /** `value` is where the definition is read from, and `typed` has the type that the declaration file will show. */
  private record(
    value: ts.Node,
    define: () => Definition | undefined,
    place: Place,
    found: Map<string, ts.SignatureDeclaration>,
    typed: ts.Node = value,
  ): void {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    const definition = this.mayHoldDefaults(value) && place.length <= DEEPEST_PLACE ? define() : undefined;
    if (!definition) return;
    const { node } = definition;
    if (syntax.isObjectLiteralExpression(node) || syntax.isTypeLiteralNode(node)) {
      for (const member of syntax.isTypeLiteralNode(node) ? node.members : node.properties) {
        const name = keyText(syntax, member.name);
        if (name === undefined) continue;
        const held = syntax.isPropertyAssignment(member) ? member.initializer : member;
        this.record(held, () => definitions.member(definition, name), [...place, name], found, member.name);
      }
      return;
    }
    const result = isSignature(syntax, node) && this.mayReturnTags(node) ? onlyResult(syntax, node) : undefined;
    if (result) this.recordResult(result, place, found);
    if (definition.returned && isSignature(syntax, node) && !this.defaults.dependsOnTags(node)) return;
    const declared = syntax.isClassExpression(node) ? node.members.find(syntax.isConstructorDeclaration) : node;
    if (!declared || !isSignature(syntax, declared)) return;
    const [signature = declared] = overloadsOf(syntax, declared);
    // `two as typeof one` is shown as `typeof one`.
    const kind = syntax.isClassExpression(node) ? "construct" : "call";
    const shown = syntax.isMethodDeclaration(value)
      ? [signature]
      : signatureDeclarations(compiler, compiler.typeAt(typed), kind);
    const hasTags = shown.some(({ parameters }) => parameters.some((parameter) => this.tagsOf(parameter).length > 0));
    if (hasTags && shown.includes(signature)) found.set(placeKey(place), signature);
  }

  private recordResult(result: ts.Expression, place: Place, found: Map<string, ts.SignatureDeclaration>): void {
    const define = (): Definition | undefined => {
      const definition = this.facts.definitions.of(result);
      return definition && { ...definition, returned: true };
    };
    this.record(result, define, [...place, RESULT], found);
  }

  /** Only a function that depends on its tags is bound through what another function returns. */
  private mayReturnTags(node: ts.Node): boolean {
    return this.defaults.reach.mayDeclare(node);
  }

  /** Spares the checker the many constants and properties that plainly hold no function with a default. */
  private mayHoldDefaults(value: ts.Node): boolean {
    const { syntax } = this.facts.compiler;
    const node = unwrap(syntax, value as ts.Expression);
    if (isSignature(syntax, node)) return this.defaults.hasAny(node) || this.mayReturnTags(node);
    if (syntax.isCallExpression(node))
      return lastName(syntax, node.expression) === "freeze" || this.mayReturnTags(node);
    return syntax.isObjectLiteralExpression(node) || mayBeFunction(syntax, node);
  }
}
