import type ts from "typescript";
import { memoize } from "../base";
import { askInBatches } from "./native-batches";
import { fetchSignatures } from "./native-faults";
import type { NativeModules, Sync } from "./native-modules";
import { NativePeers } from "./native-peers";
import { type Question, ReadAhead } from "./read-ahead";

type NativeNode = Parameters<Sync.Checker["getResolvedSignature"]>[0];
type Answer = object | readonly object[] | undefined;

// The two compilers' nodes have the same shape, and differ in the numbers that `Syntax` hides.
export const toNative = (node: ts.Node): NativeNode => node as unknown as NativeNode;

const FEW_NAMES = 3;

/** The questions that binding asks of TypeScript 7 by the thousand. None is asked twice, and most travel in batches. */
export class NativeQuestions {
  readonly peers = new NativePeers();
  private readonly arrays = new Map<Sync.Symbol, boolean>();

  constructor(
    private readonly native: NativeModules,
    private readonly checker: Sync.Checker,
  ) {}

  readonly symbolAt = this.ofNodes(
    (node) => this.checker.getSymbolAtLocation(node),
    (nodes) => this.checker.getSymbolAtLocation(nodes),
  );

  readonly typeAt = this.ofNodes(
    (node) => this.checker.getTypeAtLocation(node),
    (nodes) => this.checker.getTypeAtLocation(nodes),
  );

  readonly contextualTypeAt = this.ofNodes(
    (node) => this.checker.getContextualType(node as never),
    this.batched((node) => this.checker.getContextualType.gen(node as never)),
  );

  readonly signatureAt = this.ofNodes(
    (node) => this.checker.getResolvedSignature(node),
    this.batched((node) => this.checker.getResolvedSignature.gen(node)),
  );

  readonly classSymbolAt = this.ofNodes(
    (node) => this.checker.getSymbolOfDeclaration(node as never),
    this.batched((node) => this.checker.getSymbolOfDeclaration.gen(node as never)),
  );

  readonly aliasedBy = this.ofAnswers(
    (symbol: Sync.Symbol) => this.checker.getAliasedSymbol(symbol),
    this.batched(
      (symbol) => this.checker.getAliasedSymbol.gen(symbol),
      (symbol) => (symbol.flags & this.native.sync.SymbolFlags.Alias) !== 0,
    ),
  );

  readonly typeOf = this.ofAnswers(
    (symbol: Sync.Symbol) => this.checker.getTypeOfSymbol(symbol),
    (symbols) => this.checker.getTypeOfSymbol(symbols),
  );

  readonly symbolOf = this.ofAnswers(
    (type: Sync.Type) => type.getSymbol(),
    this.batched((type) => type.getSymbol.gen()),
  );

  readonly propertiesOf = this.ofAnswers(
    (type: Sync.Type) => type.getProperties(),
    this.batched((type) => type.getProperties.gen()),
  );

  private readonly propertyNamed = memoize((name: string) =>
    this.ofAnswers(
      (type: Sync.Type) => this.checker.getPropertyOfType(type, name),
      this.batched((type) => this.checker.getPropertyOfType.gen(type, name)),
    ),
  );

  readonly signaturesOf = memoize((kind: Sync.SignatureKind) =>
    this.ofAnswers(
      (type: Sync.Type) => fetchSignatures(this.checker, type, kind),
      this.batched((type) => this.checker.getSignaturesOfType.gen(type, kind)),
    ),
  );

  readonly indexesOf = this.ofAnswers(
    (type: Sync.Type) => type.getIndexInfos(),
    this.batched((type) => type.getIndexInfos.gen()),
  );

  readonly partsOf = this.ofAnswers(
    (type: Sync.Type) => (type as Sync.UnionType).getTypes(),
    this.batched(
      (type) => (type as Sync.UnionType).getTypes.gen(),
      (type) => type.isUnionType() || type.isIntersectionType(),
    ),
  );

  readonly typeArgumentsOf = this.ofAnswers(
    (type: Sync.Type) => this.checker.getTypeArguments(type as Sync.TypeReference),
    this.batched(
      (type) => this.checker.getTypeArguments.gen(type as Sync.TypeReference),
      (type) => type.isTypeReference(),
    ),
  );

  readonly constraintOf = this.ofAnswers(
    (type: Sync.Type) => this.checker.getBaseConstraintOfType(type),
    this.batched(
      (type) => this.checker.getBaseConstraintOfType.gen(type),
      (type) => !type.isObjectType(),
    ),
  );

  readonly returnTypeOf = this.ofAnswers(
    (signature: Sync.Signature) => signature.getReturnType(),
    this.batched((signature) => signature.getReturnType.gen()),
  );

  readonly parametersOf = this.ofAnswers(
    (signature: Sync.Signature) => signature.getParameters(),
    this.batched((signature) => signature.getParameters.gen()),
  );

  readonly acceptsFrom = memoize(
    (source: Sync.Type) =>
      new ReadAhead<Sync.Type, boolean>({
        one: (target) => this.checker.isTypeAssignableTo(source, target),
        many: this.batched((target) => this.checker.isTypeAssignableTo.gen(source, target)),
        peersOf: this.peers.ofAnswer,
      }),
  );

  /** Asks about names, and then about what the imported ones among them stand for. */
  expectSymbols(names: readonly ts.Node[]): void {
    const { Alias } = this.native.sync.SymbolFlags;
    const symbols = this.symbolAt.expect(names, "names");
    const aliases = symbols.filter(
      (symbol): symbol is Sync.Symbol => symbol !== undefined && (symbol.flags & Alias) !== 0,
    );
    this.aliasedBy.expect([...new Set(aliases)], "aliases");
  }

  /** A type that is asked for one name after another has its properties listed, which settles those that it has. */
  propertyOf(type: Sync.Type, name: string): Sync.Symbol | undefined {
    const names = this.namesAsked(type).add(name);
    const listed = names.size > FEW_NAMES && type.isObjectType() ? this.propertiesByName(type).get(name) : undefined;
    return listed ?? this.propertyNamed(name).get(type);
  }

  /** The type's name, which is mostly needed anyway, rules out all but `Array` and `ReadonlyArray`. */
  isArray(type: Sync.TypeReference): boolean {
    const symbol = this.symbolOf.get(type);
    if (symbol?.name !== "Array" && symbol?.name !== "ReadonlyArray") return false;
    if (!this.arrays.has(symbol)) this.arrays.set(symbol, this.checker.isArrayType(type));
    return this.arrays.get(symbol) === true;
  }

  private readonly namesAsked = memoize((_: Sync.Type) => new Set<string>());

  private readonly propertiesByName = memoize(
    (type: Sync.Type) => new Map(this.propertiesOf.get(type).map((symbol) => [symbol.name, symbol])),
  );

  private ofNodes<Value extends Answer>(
    one: (node: NativeNode) => Value,
    many: (nodes: readonly NativeNode[]) => readonly Value[],
  ): ReadAhead<ts.Node, Value> {
    return this.readAhead({
      one: (node) => one(toNative(node)),
      many: (nodes) => many(nodes.map(toNative)),
      peersOf: this.peers.ofNode,
    });
  }

  private ofAnswers<Key extends object, Value extends Answer>(
    one: (key: Key) => Value,
    many: (keys: readonly Key[]) => readonly Value[],
  ): ReadAhead<Key, Value> {
    return this.readAhead({ one, many, peersOf: this.peers.ofAnswer });
  }

  private readAhead<Key, Value extends Answer>({ one, many, peersOf }: Question<Key, Value>): ReadAhead<Key, Value> {
    const { cameTogether } = this.peers;
    const alone = (key: Key): Value => {
      const answer = one(key);
      if (Array.isArray(answer)) cameTogether(answer as readonly object[], one);
      return answer;
    };
    const onAnswers = (answers: readonly Answer[], role: unknown): void => cameTogether(answers.flat(), role);
    return new ReadAhead<Key, Value>({ one: alone, many, peersOf, onAnswers });
  }

  /** A guess that the question does not apply to is not sent, and nothing reads its answer. */
  private batched<Key, Value>(
    request: (key: Key) => Sync.APIRequestGenerator<Value>,
    applies: (key: Key) => boolean = () => true,
  ): (keys: readonly Key[]) => Value[] {
    return (keys) => {
      const answers = askInBatches(this.native.api, keys.filter(applies), request);
      let next = 0;
      return keys.map((key) => (applies(key) ? answers[next++] : undefined) as Value);
    };
  }
}
