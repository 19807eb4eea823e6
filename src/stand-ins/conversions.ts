import type ts from "typescript";
import { compareText, memoize } from "../base";
import { type Syntax, type Type, enclosing, inDeclaredOrder, isClass, nameOf, parametersOf, spanOf } from "../compiler";
import { literalText, sameConstant } from "../constants";
import {
  type OwnChoice,
  type ParameterDefault,
  type Positions,
  type SignatureDefaults,
  conflicts,
  displayName,
  holderOf,
  isTag,
  isValue,
  roleOf,
  tagText,
} from "../defaults";
import type { ProgramFacts } from "../program";
import { type ConversionSite, ConversionSites } from "./conversion-sites";
import { describeMismatch, lostTag } from "./mismatches";
import type { LostTag, MergedTags, Mismatch } from "./results";
import { type SignaturePair, SignaturePairs } from "./signature-pairs";
import { UnlistedCalls } from "./unlisted-calls";

export interface ConversionFindings {
  losses: LostTag[];
  /** Functions that get a tag's value in a parameter with another default or meaning. */
  mismatches: Mismatch[];
  merged: MergedTags[];
}

/** Checks each place where a tagged function is given another type, or another function is given a tagged one. */
export class Conversions {
  private readonly sites: ConversionSites;
  private readonly pairs: SignaturePairs;
  private readonly unlisted: UnlistedCalls;

  /**
   * `typesOf` gives an expression's static types, also those that the checker has merged into one.
   * `macroSites` gives the conversions that no signature shows, since a macro's own is loose.
   */
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly typesOf: (expression: ts.Expression) => readonly Type[],
    private readonly macroSites: (file: ts.SourceFile) => readonly ConversionSite[],
  ) {
    this.sites = new ConversionSites(facts);
    this.pairs = new SignaturePairs(facts, defaults.reach);
    this.unlisted = new UnlistedCalls(facts, defaults, typesOf);
  }

  readonly in = memoize((file: ts.SourceFile): ConversionFindings => {
    const found: ConversionFindings = { losses: [], mismatches: [], merged: [] };
    const { compiler } = this.facts;
    const regions = file.isDeclarationFile ? [] : this.defaults.reach.regionsIn(file);
    const listed = regions.length > 0 ? [...this.sites.in(regions), ...this.macroSites(file)] : [];
    const sites = listed.filter(({ target }) => this.pairs.takersIn(target).length > 0);
    const values = sites.flatMap(({ source, value }) => (source ? [] : value));
    compiler.expectTypes(values, "value");
    compiler.expectEntities(values);
    for (const site of sites) this.check(site, found);
    for (const region of regions) found.losses.push(...this.unlisted.in(region));
    return found;
  });

  private check(site: ConversionSite, found: ConversionFindings): void {
    const { compiler } = this.facts;
    const { value, target, kind } = site;
    const isMethod = compiler.syntax.isMethodDeclaration(value);
    const sources = site.source
      ? [site.source]
      : isMethod
        ? [compiler.typeAt(value)]
        : inDeclaredOrder(compiler, this.typesOf(value as ts.Expression));
    const at = isMethod ? value.name : value;
    if (kind === "written" && compiler.shapeOf(target).kind === "any")
      found.losses.push(...this.unlisted.throughAny(sources, at));
    const pairs = sources.flatMap((source) => this.pairs.between(source)(target));
    for (const pair of pairs) {
      const own = this.defaults.positionsOf(pair.from).parameters;
      const wanted = pair.to && this.defaults.positionsOf(pair.to);
      if (kind === "merged") {
        found.merged.push(...this.disagreements(own, wanted?.parameters ?? [], pair, at));
        continue;
      }
      // `(...args: any[]) => any` stands for any function, whose own type the result then repeats.
      const isLenient =
        (kind === "constraint" && wanted?.isOpen) || (kind === "foreign" && compiler.shapeOf(pair.type).kind === "any");
      const others = pairs.filter(
        (other) =>
          other !== pair &&
          other.group &&
          other.group === pair.group &&
          other.from.declaration === pair.from.declaration,
      );
      // Another of the group can fill a gap in this one, but cannot overrule its tag.
      const isLost = (tag: ParameterDefault): boolean =>
        (isTag(wanted?.parameters[tag.position]) ? [pair] : [pair, ...others]).every(
          (one) => !one.to || !keeps(this.defaults.positionsOf(one.to), tag, this.isHeir(one)),
        );
      for (const tag of isLenient ? [] : own) {
        if (tag && isTag(tag) && isLost(tag) && !this.isInheritedInVain(tag))
          found.losses.push(this.lost(tag, pair, wanted, at));
      }
      for (const tag of wanted?.parameters ?? []) {
        if (!tag || !isTag(tag)) continue;
        found.mismatches.push(...this.mismatch(own[tag.position], tag, pair, value));
        if (!keeps(this.defaults.positionsOf(pair.from), tag, false))
          found.losses.push(...this.unlisted.writtenThrough(pair, tag, at));
      }
    }
  }

  private isInheritedInVain({ node, origin }: ParameterDefault): boolean {
    const position = parametersOf(this.facts.compiler.syntax, node.parent).indexOf(node);
    return node !== origin && this.defaults.ownChoice(node.parent, position).kind === "unused";
  }

  private lost(
    tag: ParameterDefault,
    { type, to }: SignaturePair,
    wanted: Positions | undefined,
    at: ts.Node,
  ): LostTag {
    const { compiler } = this.facts;
    const other = wanted?.parameters[tag.position];
    const isFilled = wanted && tag.position < wanted.required;
    const node = to?.declaration;
    const isOwn = node && compiler.originOf(node.getSourceFile()) === "project";
    return lostTag(compiler.syntax, tag, at, {
      how: "conversion",
      type:
        isOwn &&
        nameOf(holderOf(compiler.syntax, node)) &&
        !compiler.syntax.isParameter(node.parent) &&
        !compiler.syntax.isVariableDeclaration(node.parent)
          ? displayName(compiler.syntax, node)
          : compiler.typeText(type),
      filledBy: isFilled ? (other?.name ?? `#${tag.position + 1}`) : undefined,
      declared: isOwn ? { callee: displayName(compiler.syntax, node), at: spanOf(other?.node ?? node) } : undefined,
    });
  }

  /** A function gets a tag's value where it would choose another, or in a parameter that means something else. */
  private mismatch(
    own: ParameterDefault | undefined,
    tag: ParameterDefault,
    pair: SignaturePair,
    value: ts.Node,
  ): Mismatch[] {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (!own || own.origin === tag.origin || tagText(own) === tagText(tag)) return [];
    const signature = own.node.parent;
    const choice = this.defaults.ownChoice(signature, parametersOf(syntax, signature).indexOf(own.node));
    // As between two interfaces in C#, the new static type decides. An heir is reported where it is declared.
    if ((pair.name !== undefined && roleOf(syntax, signature) === "contract") || (!tag.caller && this.isHeir(pair)))
      return [];
    const differs = tag.caller
      ? !own.caller && meansOtherwise(own, tag, choice)
      : isValue(tag.ordinary) && conflicts(choice, tag.ordinary.value, false);
    if (!differs) return [];
    const recipient = { signature, choice };
    return [
      describeMismatch(
        compiler,
        pair.name === undefined ? "assignment" : "look-alike",
        { ...tag, position: own.position },
        recipient,
        value === signature ? undefined : value,
      ),
    ];
  }

  /** Whichever of two types the checker has kept, the finding is the same. */
  private disagreements(
    own: Positions["parameters"],
    kept: Positions["parameters"],
    pair: SignaturePair,
    at: ts.Node,
  ): MergedTags[] {
    const { syntax } = this.facts.compiler;
    const { from, to } = pair;
    if (!from.declaration || !to?.declaration) return [];
    const signatures = [from.declaration, to.declaration];
    return Array.from({ length: Math.max(own.length, kept.length) }, (_, position) => [
      own[position],
      kept[position],
    ]).flatMap((both) => {
      const [dropped, stays] = both;
      const [tag] = both.filter(isTag).sort((a, b) => compareText(a?.name ?? "", b?.name ?? ""));
      const isHarmless = ({ node, position }: ParameterDefault): boolean =>
        !isTag(dropped) &&
        this.defaults.ownChoice(node.parent, position).kind === "unused" &&
        !isInLiteral(syntax, node, at);
      if (
        !tag ||
        !dropped ||
        isHarmless(dropped) ||
        (stays && tagText(stays) === tagText(dropped)) ||
        (this.isHeir(pair) && isTag(stays) && !(isTag(dropped) && (dropped.caller ?? stays?.caller)))
      )
        return [];
      const members = both.map((one, index) => {
        const signature = signatures[index] as ts.SignatureDeclaration;
        const passes =
          one && (one.caller ?? isValue(one.ordinary)) ? tagText(one).replace(/^@default /, "") : undefined;
        return { callee: displayName(syntax, signature), at: spanOf(one?.node ?? signature), passes };
      });
      return { at: spanOf(enclosingMerge(syntax, at)), parameter: tag.name, members };
    });
  }

  private isHeir({ from, to }: SignaturePair): boolean {
    const { compiler, hierarchy } = this.facts;
    const [own, other] = [from, to].map((one) => one?.declaration && holderOf(compiler.syntax, one.declaration).parent);
    return own !== undefined && other !== undefined && isClass(compiler.syntax, own) && hierarchy.derives(own, other);
  }
}

/** Whether calls through a type still give a tag's parameter what it is for. */
function keeps({ parameters, required }: Positions, tag: ParameterDefault, isInherited: boolean): boolean {
  const other = parameters[tag.position];
  if (!other) return false;
  // Each caller must write it, and the name tells `line` from the `index` of `map`.
  if (tag.position < required && !isTag(other)) return isSameName(other, tag);
  if (tag.caller) return other.caller?.tag === tag.caller.tag && other.caller.subject === tag.caller.subject;
  // An initializer is left to the callee wherever another function than an override may run.
  return isValue(other.ordinary) && !other.caller && (isTag(other) || isInherited);
}

/** An initializer beside a caller tag is as a rule only a placeholder, so it takes another name and value to mean otherwise. */
function meansOtherwise(own: ParameterDefault, tag: ParameterDefault, choice: OwnChoice): boolean {
  if (isSameName(own, tag) || (choice.kind !== "constant" && choice.kind !== "computed")) return false;
  if (choice.kind === "computed") return true;
  const isPlaceholder = isValue(tag.ordinary) ? sameConstant(tag.ordinary.value, choice.value) : false;
  return !isPlaceholder && (isValue(tag.ordinary) || !/^(0|-1|false|"\W*"|"unknown")$/.test(literalText(choice.value)));
}

function isSameName(a: ParameterDefault, b: ParameterDefault): boolean {
  return a.name.replace(/^_+/, "") === b.name.replace(/^_+/, "");
}

/** An object literal gets a new type each time that it is checked, so the program may have kept the one that seems dropped. */
function isInLiteral(syntax: Syntax, parameter: ts.Node, value: ts.Node): boolean {
  const literal = enclosing(parameter, syntax.isObjectLiteralExpression);
  return literal !== undefined && (literal === value || enclosing(literal, (node) => node === value) !== undefined);
}

/** The literal, the choice or the function's name that a merged value is part of. */
function enclosingMerge(syntax: Syntax, value: ts.Node): ts.Node {
  const owner = syntax.isReturnStatement(value.parent) ? enclosing(value, syntax.isFunctionLike) : undefined;
  return owner ? (nameOf(owner) ?? owner) : value.parent;
}
