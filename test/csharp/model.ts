import fc from "fast-check";

// A model is plain data. A number that chooses among things is taken modulo their count, so any shrunk model is valid.

const choice = fc.nat(59);
const rarely = fc.nat(4).map((value) => value === 4);
const several = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });
const record = <T>(model: { [Key in keyof T]: fc.Arbitrary<T[Key]> }) => fc.record(model, { noNullPrototype: true });
type Of<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

const MOST_OPTIONAL = 3;
const MOST_PARAMETERS = 5;

const type = fc.constantFrom("int", "string", "bool", "double", "enum");

/** One declaration's own view of the parameters that a whole scene shares. */
const declaration = record({
  defaults: several(
    record({
      value: choice,
      /** What the library's second release adds to `value`. */
      change: fc.nat(2),
      /** A string gets the caller's member name, and an int the caller's line. */
      isCallerInformation: fc.nat(2).map((value) => value === 2),
      /** A tag, even where TypeScript allows an initializer. */
      isTag: rarely,
    }),
    MOST_OPTIONAL,
  ),
  /** An override or implementation that repeats no default. */
  isBare: rarely,
  /** Its parameters have names of their own. */
  renames: rarely,
});

const call = record({
  /** The static type, or the overload. */
  view: choice,
  /** The class of the object, or the function in the delegate. */
  target: choice,
  receiver: fc.constantFrom("variable", "cast", "effect", "optional", "this", "super"),
  positional: choice,
  /** Which other parameters are given by name, and in what order. */
  names: fc.option(several(record({ isGiven: fc.boolean(), rank: fc.nat(9) }), MOST_PARAMETERS), {
    freq: 2,
    nil: undefined,
  }),
  values: several(fc.constantFrom("literal", "logged", "read", "write", "nested"), MOST_PARAMETERS),
  place: fc.constantFrom("method", "static", "function", "getter", "setter", "field", "lambda", "constructor"),
});

/** Some related declarations, and calls to them. */
const scene = record({
  calls: fc.array(call, { minLength: 1, maxLength: 6 }),
  kind: fc.constantFrom("function", "hierarchy", "hierarchy", "hierarchy", "constructor", "delegate", "overloads"),
  required: fc.array(type, { maxLength: MOST_PARAMETERS - MOST_OPTIONAL }),
  optional: fc.array(type, { minLength: 1, maxLength: MOST_OPTIONAL }),
  /** How many of its layers, from the base down, are in the library. */
  published: fc.nat(4),
  /** Chooses among the forms of a kind, such as a static method or a function. */
  form: choice,
  declarations: several(declaration, 5),
});

export const model = record({
  scenes: fc.array(scene, { minLength: 1, maxLength: 3 }),
  hasLibrary: fc.boolean(),
  onSeven: fc.nat(9).map((value) => value === 9),
});

export type Model = Of<typeof model>;
export type Scene = Of<typeof scene>;
export type Call = Of<typeof call>;
export type Declaration = Of<typeof declaration>;
export type Type = Of<typeof type>;
export type Release = 1 | 2;

export function pick<T>(list: readonly T[], index: number): T {
  return list[index % list.length]!;
}
