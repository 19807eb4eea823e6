// The plugin compiles these away, with their import. It knows them by the tag in each one's comment.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type */

type AnyFunction = (...args: any[]) => unknown;
type AnyClass = new (...args: any[]) => unknown;

/** The parameters and result of each of a function's last six overloads. */
type Overloads<Callee> = Callee extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6]
  : Callee extends (...args: infer A) => infer R
    ? [A, R]
    : Callee extends new (...args: infer A) => infer R
      ? [A, R]
      : never;

/** A list's element types, without `any` and `unknown`, which would swallow the others. */
type Elements<List> = List extends readonly unknown[]
  ? { [Index in keyof List]-?: unknown extends List[Index] ? never : List[Index] }[number]
  : never;

type Keyed = Record<string, unknown>;
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Differs<Member, All = Member> = Member extends unknown ? (IsSame<Member, All> extends true ? never : true) : never;
type IsUnion<Type> = [Differs<Type>] extends [never] ? false : true;

/** As a `this` parameter, it lets an overload of `named` be chosen, or passes the call on to the next. */
type If<Test> = [Test] extends [true] ? unknown : never;

/** In a box, so that one `string | number` is told from a `string` in one list and a `number` in another. */
type BoxedAt<List, Index> = List extends readonly unknown[]
  ? Index extends keyof List
    ? [List[Index]]
    : number extends List["length"]
      ? [List[number]]
      : never
  : never;

/** The parameters that are left after some positional arguments. */
type After<List, Given> = Given extends readonly [unknown, ...infer Others]
  ? List extends readonly []
    ? []
    : List extends readonly [unknown?, ...infer Rest]
      ? After<Rest, Others>
      : List
  : List;

// Types cannot see parameter names. So a value gets the context of each parameter that it might be meant for.

type ListsOf<Callback> = Callback extends (...args: infer List) => unknown ? List : never;
type ResultsOf<Callback> = Callback extends (...args: any[]) => infer Result ? Result : never;
type Has<List, Type> = [Extract<Elements<List>, Type>] extends [never] ? false : true;
type Agreed<Boxes extends [unknown], Doubt> = true extends IsUnion<Boxes> | Has<Boxes, Doubt> ? any : Boxes[0];
type AgreedList<Lists, Doubt, Places = [0, 1, 2, 3, 4, 5]> = {
  [At in keyof Places]: Agreed<BoxedAt<Lists, At>, Doubt>;
};
type Merged<Lists, Doubt, Result> = (...args: [...AgreedList<Lists, Doubt>, ...any[]]) => Result;

/**
 * TypeScript types a callback from a union only if the members take the same parameters. Where they do not, one
 * signature stands for all. It has `any` where they differ or have a type in `Doubt`, and the plugin checks the rest.
 */
type Context<Value, Doubt, Lists = ListsOf<Value>, Differ = IsUnion<Lists> | Has<Lists, Doubt>> =
  | (Value extends AnyFunction ? (true extends Differ ? never : Value) : Value)
  // Through `infer`, it gives no signature while it waits for a type parameter.
  | ([true extends Differ ? [Merged<Lists, Doubt, ResultsOf<Value>>] : []] extends [[infer One]] ? One : never);

/** Accepts any value, since the plugin does the checking. The list is in it to type a callback or a literal. */
type Loose<List, Doubt = never> = Context<Elements<List>, Doubt> | {} | null | undefined;
type Argument<Callee> = Loose<Overloads<Callee>[0]>;

/** A callback that is yet to be typed is inferred as `unknown`, which would swallow its context. */
type Held<Value, Around> = unknown extends Value ? Around : Value | Around;

/** Nothing is inferred through it. `NoInfer` would also hide a context that holds a type parameter. */
type Sealed<Type> = [Type] extends [infer Same] ? Same : never;

/** The arguments of `named`. Through a mapped type, TypeScript infers the other values before it types a callback. */
type Written<List, Given extends unknown[], Names, Doubt = never> = [
  ...{ [Index in keyof Given]: Given[Index] },
  { [Name in keyof Names]: Held<Names[Name], Loose<After<List, Given>, Doubt>> },
] & { [Index in `${"" | 1}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`]?: Sealed<Loose<BoxedAt<List, Index>, Doubt>> };

// An overload, or a type argument, is settled by which values the parameters accept.

type Accepts<Type, Value> = [Value] extends [Type] ? true : false;
type Accepted<Type, Names> = { [Key in keyof Names]: [Names[Key]] extends [Type] ? Key : never }[keyof Names];

/** The names whose values no parameter accepts. */
type Left<List, Names> = Exclude<
  keyof Names,
  List extends unknown[] ? { [Index in keyof List]-?: Accepted<List[Index], Names> }[number] : never
>;

/** Whether each required parameter accepts some value. */
type IsFilled<List, Names> = List extends readonly [infer First, ...infer Rest]
  ? [Accepted<First, Names>] extends [never]
    ? false
    : IsFilled<Rest, Names>
  : true;

/** Only `true` if the arguments could be meant for these parameters, whatever their names are. */
type Fits<List, Given extends unknown[], Names> =
  | { [Index in keyof Given]: Accepts<BoxedAt<List, Index>[0], Given[Index]> }[number]
  | Accepts<never, Left<After<List, Given>, Names>>
  | IsFilled<After<List, Given>, Names>;

/** A `const` type parameter keeps the literals that tell overloads apart, and also makes their arrays read-only. */
type Writable<Value, Depth = [1, 2, 3, 4]> = Value extends AnyFunction
  ? Value
  : Depth extends [unknown, ...infer Less]
    ? { -readonly [Key in keyof Value]: Writable<Value[Key], Less> }
    : Value;

/** The results of the overloads that the arguments fit. */
type Fitting<All, Given extends unknown[], Names> = All extends [infer List, infer Result]
  ? Fits<List, Given, Names> extends true
    ? Result
    : Fits<List, Writable<Given>, Writable<Names>> extends true
      ? Result
      : never
  : never;

/** Until its callbacks are typed, a part of the arguments is only its constraint. */
type IsPending<Given extends unknown[], Names> = string extends keyof Names
  ? true
  : number extends Given["length"]
    ? true
    : false;

type Chooses<All, Given extends unknown[], Names> =
  IsUnion<All> extends false
    ? false
    : IsPending<Given, Names> extends true
      ? true
      : [Fitting<All, Given, Names>] extends [never]
        ? false
        : true;

/** Whether a callee has no type parameters, or more than one signature, so that TypeScript would not instantiate it. */
type IsPlain<Callee, Only extends [any, unknown] = Overloads<Callee>> = true extends
  | IsUnion<Callee>
  | IsUnion<Only>
  | IsSame<Callee, (...args: Only[0]) => Only[1]>
  | Accepts<Callee, new (...args: Only[0]) => Only[1]>
  ? true
  : false;

/** Like `If`, for a value whose type is a type parameter or `this`, on which no trial could be decided. */
type IfOpen<Value> = [Value extends unknown ? never : 0] extends [never] ? never : unknown;

// TypeScript instantiates a generic callee for the function type that it is passed as. Each trial offers one such type.

declare const unplaced: unique symbol;

/**
 * Marks a value that may be meant for another parameter. From a marked `string[]`, TypeScript still infers the `T` of
 * `T[]`. A bare `T` takes the mark only if nothing else infers it, which shows that it is a guess.
 */
type Unplaced = { [unplaced]: true };

type Values<Names> = { [Name in keyof Names]: unknown extends Names[Name] ? never : Names[Name] }[keyof Names];
/** The one type of the named values, as a try for the first parameter of all. */
type Lone<Given, Value> = [Given, IsUnion<Value>, Accepts<never, Value>] extends [[], false, false] ? [Value] : [];
type OfKind<Names, Kind> = [Exclude<Extract<Values<Names>, Kind>, AnyFunction>];

/** The types that may hold a guess: any object once a mark shows, and a lone value that need not be for the first. */
type Guesses<List, Given, Names> =
  | (Has<List, Unplaced> extends true ? object | Unplaced : never)
  | (List extends [unknown, ...unknown[]] ? never : Extract<Lone<Given, Values<Names>>[number], BoxedAt<List, "0">[0]>);

/** The positional arguments, `Next`, and then any of the named values. */
type Trial<Given extends unknown[], Names, Next extends unknown[]> = [
  ...Given,
  ...Next,
  ...(Values<Names> & Unplaced)[],
];

/** With what a literal of the type is inferred as where it has no context. */
type Wide<Type, Depth = [1, 2, 3]> = Type extends string | number | bigint | boolean
  ? ReturnType<Type["valueOf"]>
  : [Type, Depth] extends [object, [unknown, ...infer Less]]
    ? Type extends AnyFunction
      ? Type
      : Type extends readonly (infer Item)[]
        ? readonly Wide<Item, Less>[]
        : { [Key in keyof Type]: Wide<Type[Key], Less> }
    : Type;
/** A parameter that was inferred from a value is left alone: its members may depend on this very call. */
type WideList<List, Value> = {
  [At in keyof List]: [Extract<Value, List[At]>] extends [never]
    ? Wide<List[At]>
    : List[At] | Wide<Exclude<List[At], object>>;
};

/** Whether a callback may hand on an `any` that it was given for want of a type. */
type Leaks<Value> = Value extends (...args: infer List) => infer Result
  ? 0 extends 1 & List[number]
    ? Result extends object
      ? true
      : false
    : false
  : false;

/** Whether `Next` is for the first parameter: some value fits no other, or it is required and `Next` is all values. */
type IsForced<
  List,
  Names,
  Next extends unknown[],
  Own extends keyof Names = Left<After<List, [unknown]>, Names> & keyof Names,
> = Next extends []
  ? true
  : [Own] extends [never]
    ? [List, Names[keyof Names]] extends [[unknown, ...unknown[]], Next[0]]
      ? true
      : false
    : Accepts<Next[0], Names[Own]>;

type IsSettled<Widened, Given extends unknown[], Names, Next extends unknown[]> =
  Fits<Widened, Given, Names> | IsForced<After<Widened, Given>, Names, Next>;

/** Whether a callback is yet to be typed, and the callee to be instantiated. */
type Primes<List, Given extends unknown[], Names> = unknown extends Given[number] | Names[keyof Names]
  ? IsSame<List, Trial<Given, Names, Lone<Given, Values<Names>>>>
  : false;

/** Whether a trial guessed nothing. TypeScript also asks before it instantiates the callee, when `List` is the trial. */
type IsSound<List, Given extends unknown[], Names, Next extends unknown[]> = true extends
  IsPending<Given, Names> | Accepts<[never], Next>
  ? false
  : IsSame<List, Trial<Given, Names, Next>> extends true
    ? true
    : true extends Has<List, Unplaced> | Leaks<Given[number] | Values<Names>>
      ? false
      : IsSettled<WideList<List, Given[number] | Values<Names>>, Given, Names, Next>;

/** Values by parameter name. */
export type NamedArguments<Callee> = Readonly<Record<string, Argument<Callee>>>;

/** What a call passes for a parameter with the `@callerLocation` tag: a new object each time. */
export interface CallerLocation {
  /** Relative to the tsconfig's folder, with forward slashes, unless the `filePaths` option says otherwise. */
  file: string;
  /** Of the call's opening parenthesis, or of its `new`, from 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  /** The member or function around the call. Absent in a top-level statement. */
  member?: string;
  /** The nearest class around the call. Absent if there is none, or it has no name. */
  type?: string;
}

/** One parameter, as `parametersOf` describes it. */
export interface ParameterInfo {
  /** A destructured parameter goes by its position, as in `#2`. */
  name: string;
  optional: boolean;
  /** The value that a call passes when it omits this parameter. Absent if the call passes none. */
  default?: unknown;
  /** Present on a rest parameter. */
  rest?: true;
}

/**
 * Calls a function, method or constructor. The last argument gives values by parameter name.
 *
 *     named(connect, "db", { retries: 5 });   // connect("db", 5432, 5)
 *
 * @inlineDefaultsMacro
 */
export function named<
  Callee extends AnyFunction | undefined,
  const Given extends Argument<Callee>[],
  const Names extends NamedArguments<Callee>,
>(
  this: If<Chooses<Overloads<Callee>, Given, Names>>,
  callee: Callee,
  ...args: [...Given, Names]
): Fitting<Overloads<Callee>, Given, Names> | Extract<Callee, undefined>;
export function named<Callee extends AnyFunction | AnyClass | undefined, Given extends unknown[], Names extends Keyed>(
  this: If<IsPlain<Callee>> | IfOpen<Given[number] | Values<Names>>,
  callee: Callee,
  ...args: Written<Overloads<Callee>[0], Given, Names>
): Overloads<Callee>[1] | Extract<Callee, undefined>;
// The first trial types the callbacks and then fails, so that the others can infer from what they return.
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, Lone<G, Values<N>>>>(
  this: If<Primes<L, G, N>>,
  callee: (...args: L) => R,
  ...args: Written<L, G, N, Guesses<After<L, G>, G, N>>
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, object>>>(
  this: If<IsSound<L, G, N, OfKind<N, object>>>,
  callee: (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, number>>>(
  this: If<IsSound<L, G, N, OfKind<N, number>>>,
  callee: (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, string>>>(
  this: If<IsSound<L, G, N, OfKind<N, string>>>,
  callee: (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, []>>(
  this: If<IsSound<L, G, N, []>>,
  callee: (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, [N[keyof N]]>>(
  this: If<IsSound<L, G, N, [N[keyof N]]>>,
  callee: (...args: L) => R,
  ...args: [...G, N]
): R;
// The same trials for a class.
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, Lone<G, Values<N>>>>(
  this: If<Primes<L, G, N>>,
  callee: new (...args: L) => R,
  ...args: Written<L, G, N, Guesses<After<L, G>, G, N>>
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, object>>>(
  this: If<IsSound<L, G, N, OfKind<N, object>>>,
  callee: new (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, number>>>(
  this: If<IsSound<L, G, N, OfKind<N, number>>>,
  callee: new (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, OfKind<N, string>>>(
  this: If<IsSound<L, G, N, OfKind<N, string>>>,
  callee: new (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, []>>(
  this: If<IsSound<L, G, N, []>>,
  callee: new (...args: L) => R,
  ...args: [...G, N]
): R;
export function named<G extends unknown[], N extends Keyed, R, L extends unknown[] = Trial<G, N, [N[keyof N]]>>(
  this: If<IsSound<L, G, N, [N[keyof N]]>>,
  callee: new (...args: L) => R,
  ...args: [...G, N]
): R;
// Type parameters that could not be inferred become their constraints.
export function named<Callee extends AnyFunction | AnyClass | undefined>(
  callee: Callee,
  ...args: (Argument<Callee> | NamedArguments<Callee>)[]
): Overloads<Callee>[1] | Extract<Callee, undefined>;
// A constructor that is private, protected or abstract has no type that could be matched.
export function named<Instance>(
  callee: { prototype: Instance },
  ...args: (Loose<[AnyFunction]> | Record<string, Loose<[AnyFunction]>>)[]
): Instance;
export function named(): never {
  throw notCompiled("named");
}

/**
 * The arguments that a compiled call passes. With a `filler`, that stands in for each value that the plugin supplies.
 *
 *     argumentsOf(mailer.send, { to: "ada" });   // ["ada", 3]
 *
 * @inlineDefaultsMacro
 */
export function argumentsOf<Callee extends AnyFunction | AnyClass>(
  callee: Callee,
  names: NamedArguments<Callee>,
  filler?: unknown,
): Callee extends AnyFunction ? Parameters<Callee> : Callee extends AnyClass ? ConstructorParameters<Callee> : never;
export function argumentsOf(): never {
  throw notCompiled("argumentsOf");
}

/**
 * Describes the parameters of a function, or of a function type that is given as the type argument.
 *
 *     parametersOf(greet);   // [{ name: "name", optional: false }, { name: "greeting", optional: true, default: "Hello" }]
 *
 * @inlineDefaultsMacro
 */
export function parametersOf<Callee extends AnyFunction | (abstract new (...args: any[]) => unknown)>(
  callee?: Callee,
): ParameterInfo[];
export function parametersOf(): never {
  throw notCompiled("parametersOf");
}

/**
 * Compiles to nothing. Where the plugin did not run it throws, before any call can go without its tags.
 *
 *     assertCompiled();   // at the top of the program's entry file
 *
 * @inlineDefaultsMacro
 */
export function assertCompiled(): void {
  throw notCompiled("assertCompiled");
}

function notCompiled(macro: string): Error {
  return new Error(
    `${macro}() was not compiled by ts-inline-defaults. Add { "transform": "ts-inline-defaults", "transformProgram": true } ` +
      `to compilerOptions.plugins in tsconfig.json, and build with ts-patch's tspc. Or build with "npx ts-inline-defaults build", ` +
      `which needs no ts-patch and works with TypeScript 7. Plain tsc, swc and Babel ignore the plugin. ` +
      `For a runner or a bundler, "npx ts-inline-defaults init --check" gives the line to add.`,
  );
}
