// Generates constant expressions, and values with their source text. Nothing here shares code with the folder.
import fc from "fast-check";

/** Source text, and the declarations that it names. */
export interface Expression {
  text: string;
  declarations: string[];
}

const AWKWARD_TEXT = [
  ...["\ufeff", "\ud800", "\udc00", "\ufffd", "😀", "é", "\0", "\u0085", "\u2028", "\u202e", "\n", "\r", "\t", " "],
  ...["*/", "/*", "//", "\n * ", " @default ", "@", "`", "${", '"', "'", "\\", "(", "]", "1", "0x1", "NaN", "a"],
];

export const strings = fc.oneof(
  { weight: 4, arbitrary: fc.array(fc.constantFrom(...AWKWARD_TEXT), { maxLength: 4 }).map((parts) => parts.join("")) },
  fc.string({ unit: "binary", maxLength: 6 }),
);
const numbers = fc.oneof(
  fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 0.1, 1e21, 1e-7, 2 ** 31, 2 ** 32, 2 ** 53),
  fc.integer({ min: -40, max: 40 }),
  fc.double(),
);
const bigints = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(2n ** 70n), 2n ** 70n));

/** The inside of a string or template. Only what has to be is escaped, unless `escapesAll`. */
function characters(text: string, quote: string, escapesAll: boolean): string {
  const escape = (character: string) => {
    const code = character.codePointAt(0).toString(16);
    return code.length === 2 ? `\\x${code}` : code.length === 4 ? `\\u${code}` : `\\u{${code}}`;
  };
  const unsafe = new RegExp(`[${quote}\\\\\\r\\n\\p{Cs}]|\\$(?=\\{)|\\*(?=/)`, "gu");
  return text.replace(escapesAll ? /[^]/gu : unsafe, escape);
}

/** One of the ways to write a primitive, chosen by `style`. */
function spell(value, style: number): string {
  if (typeof value === "string") {
    const quote = "\"'`"[style % 3];
    return quote + characters(value, quote, style % 4 === 3) + quote;
  }
  if (typeof value !== "number" && typeof value !== "bigint") return String(value);
  if (value < 0 || Object.is(value, -0)) return `(-${spell(-value, style)})`;
  const suffix = typeof value === "bigint" ? "n" : "";
  if (!suffix && !Number.isSafeInteger(value)) return value === Infinity && style % 2 ? "1e999" : String(value);
  const [prefix, radix] = (
    [
      ["", 10],
      ["0X", 16],
      ["0o", 8],
      ["0b", 2],
    ] as const
  )[style % 4];
  const digits = value.toString(radix);
  return prefix + (style % 3 ? digits : digits.replace(/(?<=.)(?=(...)+$)/g, "_")) + suffix;
}

const styles = fc.nat(11);
const spelled = (values) => fc.tuple(values, styles).map(([value, style]) => ({ value, text: spell(value, style) }));
const textOf = (values) => spelled(values).map(({ text }) => text);
const primitives = fc.oneof(strings, strings, numbers, bigints, fc.constantFrom(true, false, null));

/** Any value that a tag can hold, with text that Node evaluates to it. */
export const values = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, { weight: 4, arbitrary: spelled(primitives) }, tie("array"), tie("object")),
  array: fc.array(tie("value"), { maxLength: 3 }).map((elements) => ({
    value: elements.map(({ value }) => value),
    text: `[${elements.map(({ text }) => text).join(", ")}]`,
  })),
  object: fc
    .array(fc.tuple(fc.oneof(fc.constantFrom("__proto__", "constructor", "1", "a"), strings), tie("value")), {
      maxLength: 3,
    })
    .map((entries) => ({
      value: Object.fromEntries(entries.map(([key, { value }]) => [key, value])),
      text: `{ ${entries.map(([key, { text }]) => `[${spell(key, 0)}]: ${text}`).join(", ")} }`,
    })),
})).value;

const BUILT_IN = [
  ..."EPSILON MAX_SAFE_INTEGER MIN_SAFE_INTEGER MAX_VALUE MIN_VALUE NaN POSITIVE_INFINITY NEGATIVE_INFINITY"
    .split(" ")
    .map((name) => `Number.${name}`),
  ..."E LN2 LN10 LOG2E LOG10E PI SQRT1_2 SQRT2".split(" ").flatMap((name) => [`Math.${name}`, `Math["${name}"]`]),
];
const ARITHMETIC = ["+", "-", "*", "/", "%", "&", "|", "^", ">>>"];
const GROWING = ["**", "<<", ">>"];
const COMPARING = ["<", "<=", ">", ">=", "==", "!=", "===", "!==", "&&", "||", "??"];

const enumNumbers = textOf(numbers);
const enumInitializers = fc.oneof(
  textOf(strings),
  enumNumbers,
  fc.tuple(enumNumbers, fc.constantFrom(...ARITHMETIC, ...GROWING), enumNumbers).map((parts) => parts.join(" ")),
  fc.tuple(textOf(strings), textOf(fc.oneof(strings, numbers))).map((parts) => parts.join(" + ")),
);

/** Each gives a value a name: the declaration, and how it is read. */
const HOLDERS = [
  (name, text) => [`const ${name} = ${text};`, name],
  (name, text) => [`class ${name} { static readonly value = ${text}; }`, `${name}.value`],
  (name, text) => [`const ${name} = { list: [${text}] } as const;`, `${name}.list[0]`],
  (name, text) => [`const { a: ${name} } = { a: ${text} } as const;`, name],
];

/** Writes its text, and adds the declarations that it needs. */
type Writer = (declarations: string[]) => string;

function expressionsOver(leaves, operators: string[]): fc.Arbitrary<Writer> {
  const written = (texts) => texts.map((text) => () => text);
  const combine = (parts, format) =>
    fc.tuple(...parts).map(
      (writers) => (declarations) =>
        format(
          writers.map((write) => write(declarations)),
          declarations,
        ),
    );
  const oneOf = (choices) => written(fc.constantFrom(...choices));
  // A large bigint here would take Node itself minutes.
  const small = written(textOf(fc.oneof(fc.bigInt(-3n, 3n), numbers)));
  const inTemplate = written(strings.map((text) => characters(text, "`", false)));
  return fc.letrec((tie) => {
    const inner = tie("expression");
    const binary = ([left, operator, right]) => `(${left} ${operator} ${right})`;
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: "medium" },
        { weight: 4, arbitrary: written(leaves) },
        { weight: 5, arbitrary: combine([inner, oneOf(operators), inner], binary) },
        combine([inner, oneOf(GROWING), small], binary),
        combine([oneOf(["+", "-", "~", "!", "typeof "]), inner], ([operator, operand]) => `(${operator}${operand})`),
        combine([inner, inner, inner], ([test, yes, no]) => `(${test} ? ${yes} : ${no})`),
        combine([inTemplate, inner, inTemplate], ([head, part, tail]) => `\`${head}\${${part}}${tail}\``),
        combine([inner, oneOf([" as any", " satisfies unknown", "!"])], ([value, wrapper]) => `(${value}${wrapper})`),
        combine([oneOf(HOLDERS), inner], ([hold, text], declarations) => {
          const [declaration, reference] = hold(`held${declarations.length}`, text);
          declarations.push(declaration);
          return reference;
        }),
        combine([oneOf(["", "const "]), written(enumInitializers)], ([modifier, text], declarations) => {
          const name = `Enum${declarations.length}`;
          declarations.push(`${modifier}enum ${name} { A = ${text}, B = A }`);
          // TypeScript 6 would inline `-E.B` as `--5`.
          return `(${name}.B)`;
        }),
      ),
    };
  }).expression;
}

/** Mixed operands often throw or give `NaN`, so numbers and bigints also have expressions of their own. */
export const expressions: fc.Arbitrary<Expression> = fc
  .oneof(
    expressionsOver(fc.oneof(textOf(primitives), textOf(primitives), fc.constantFrom(...BUILT_IN)), [
      ...ARITHMETIC,
      ...COMPARING,
    ]),
    expressionsOver(fc.oneof(textOf(numbers), textOf(numbers), fc.constantFrom(...BUILT_IN)), ARITHMETIC),
    expressionsOver(textOf(strings), ["+", ...COMPARING]),
    expressionsOver(textOf(bigints), ARITHMETIC),
  )
  .map((write) => {
    const declarations = [];
    return { text: write(declarations), declarations };
  });
