import { type Declaration, type Release, type Type, pick } from "./model";
import { type Piece, type Text, both, either, join } from "./text";

export const TYPES: Record<Type, Text> = {
  int: either("number", "int"),
  double: either("number", "double"),
  string: either("string | null", "string"),
  bool: either("boolean", "bool"),
  enum: both`Color`,
};

const DEFAULTS: Record<Type, Piece[]> = {
  int: ["0", "1", "-7", "LIMIT", "LIMIT * 2 + 1", "1 << 4", "0x7fffffff", "~LIMIT", "LIMIT % 3"],
  double: ["0.5", "-2.25", "1e3", "LIMIT / 4.0", "3"],
  string: ['"a"', '""', '"b"', "null", "NAME", 'NAME + "!"', String.raw`"q\"\\\u00e9"`, 'LIMIT > 10 ? "big" : "small"'],
  bool: ["false", "true", "LIMIT > 10", "!(LIMIT > 10)"],
  enum: ["Color.Red", "Color.Green", "Color.Blue"],
};

/** The constants that defaults name. All but `Color.Red` change in the second release. */
export function constants(release: Release): Text[] {
  const [limit, name] = [9 + release, `"name${release}"`];
  return [
    either(
      `export const LIMIT = ${limit}, NAME = ${name};`,
      `public static partial class Top { public const int LIMIT = ${limit}; public const string NAME = ${name}; }`,
    ),
    both`${either("export", "public")} enum Color { Red, Green = ${String(4 * release)}, Blue }`,
  ];
}

export interface Parameter {
  name: string;
  type: Type;
  /** Absent where a caller has to write the argument. */
  fallback?: { value: Text; caller?: "MemberName" | "LineNumber"; isTag: boolean };
  /** TypeScript keeps the parameter optional in an override that C# declares without a default. */
  isBare?: boolean;
}

export function parametersOf(
  { required, optional }: { required: Type[]; optional: Type[] },
  { defaults, renames }: Declaration,
  release: Release,
  isBare = false,
): Parameter[] {
  return [...required, ...optional].map((type, position) => {
    // The other names are the same letters in another order, so a name that is looked up in the wrong place is found.
    const name = pick([..."abcde"], position + Number(renames));
    const own = defaults[position - required.length];
    if (!own || isBare) return { name, type, isBare: own !== undefined };
    const value = both`${pick(DEFAULTS[type], own.value + own.change * (release - 1))}`;
    const caller = own.isCallerInformation ? ({ string: "MemberName", int: "LineNumber" } as const)[type] : undefined;
    return { name, type, fallback: { value, caller, isTag: own.isTag } };
  });
}

/** A parameter list. Without a body, TypeScript has only tags. */
export function declare(parameters: Parameter[], hasBody: boolean): Text {
  return join(
    parameters.map(({ name, type, fallback, isBare }) => {
      const { ts, cs } = TYPES[type];
      if (!fallback) return either(`${name}${isBare ? "?" : ""}: ${ts}`, `${cs} ${name}`);
      const { value, caller } = fallback;
      const isTag = fallback.isTag || !hasBody;
      const tags = [...(caller ? [`@caller${caller}`] : []), ...(isTag ? [`@default ${value.ts}`] : [])];
      const comment = tags.length > 0 ? `/** ${tags.join(" ")} */ ` : "";
      return either(
        comment + (isTag ? `${name}?: ${ts}` : `${name}: ${ts} = ${value.ts}`),
        `${caller ? `[Caller${caller}] ` : ""}${cs} ${name} = ${value.cs}`,
      );
    }),
  );
}

/** An expression that tells which body ran, and with what. */
export function report(label: string, parameters: Parameter[]): Text {
  return both`show(${join([`"${label}"`, ...parameters.map(({ name }) => name)])})`;
}

/** A whole method that returns a string. `modifiers` ends with a space. */
export function method(modifiers: Text, name: string, list: Text, result?: Text): Text {
  const body = result ? both` { return ${result}; }` : ";";
  return both`${modifiers}${either("", "string ")}${name}(${list})${either(": string", "")}${body}`;
}

/** A function, which in C# is a static method that every file imports. */
export function topLevel(name: string, list: Text, result: Text): Text {
  const declared = method(either("export function ", "public static "), name, list, result);
  return either(declared.ts, `public static partial class Top { ${declared.cs} }`);
}
