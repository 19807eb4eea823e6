import { type Call, type Type } from "./model";
import type { Parameter } from "./signatures";
import { type Piece, type Text, both, either, join } from "./text";

/** An argument list, and what it exercises. */
export interface Arguments {
  positional: Piece[];
  named: { name: string; value: Piece }[];
  omitted: Parameter[];
  /** Whether it has side effects, and names in another order than the parameters'. */
  isReordered: boolean;
}

function valueOf(type: Type, form: Call["values"][number], position: number): Piece {
  const literal = { int: `${70 + position}`, double: `${position}.75`, string: `"w${position}"`, bool: "true" }[type];
  const written = literal ?? "Color.Red";
  if (form === "literal") return written;
  if (form === "logged" || type === "enum") return `step("argument ${position}", ${written})`;
  const count = { read: "counter", write: "++counter", nested: "bump()" }[form];
  return { int: count, double: `${count} + 0.5`, string: `"n" + ${count}`, bool: `${count} % 2 == 0` }[type];
}

export function argumentsFor(parameters: Parameter[], { positional, names, values }: Call): Arguments {
  const least = names ? 0 : parameters.filter(({ fallback }) => !fallback).length;
  const count = least + (positional % (parameters.length - least + 1));
  const all = parameters.map((parameter, position) => ({ ...parameter, position }));
  const named = all
    .slice(count)
    .filter(({ fallback, position }) => names && (!fallback || names[position]!.isGiven))
    .sort((a, b) => names![b.position]!.rank - names![a.position]!.rank);
  // mcs does not keep the written order among three names, as C# must. There, only one of them has an effect.
  const acting = named.filter(({ position }) => values[position] !== "literal").slice(0, named.length > 2 ? 1 : 2);
  return {
    positional: all.slice(0, count).map(({ type, position }) => valueOf(type, values[position]!, position)),
    named: named.map((one) => ({
      name: one.name,
      value: valueOf(one.type, acting.includes(one) ? values[one.position]! : "literal", one.position),
    })),
    omitted: all.slice(count).filter((one) => !named.includes(one)),
    isReordered: acting.length === 2 && acting[0]!.position > acting[1]!.position,
  };
}

export function invoke(callee: Piece, { positional, named }: Arguments, keyword: "" | "new " = ""): Text {
  const pairs = named.map(({ name, value }) => both`${name}: ${value}`);
  const direct = both`${keyword}${callee}(${join([...positional, ...pairs])})`;
  if (named.length === 0) return direct;
  return either(both`named(${join([callee, ...positional])}, { ${join(pairs)} })`.ts, direct.cs);
}

/** Puts an expression in a member of its own. Gives the declaration, and the statement that prints the value. */
export function place(where: Call["place"], id: string, value: Text, setup: Piece): { declared: Text; run: Text } {
  const [owner, name] = [`Site${id}`, `${where}${id}`];
  const body = both`{ ${setup}return ${value}; }`;
  const printing = both`{ ${setup}print(${value}); }`;
  const member = (ts: string, cs: string, run: string) => ({
    declared: both`class ${owner} { ${either(ts, `public ${cs}`)} }`,
    run: both`${run};`,
  });
  const [read, called] = [`print(new ${owner}().${name})`, `print(new ${owner}().${name}())`];
  const lambda = either(`(() => ${body.ts})()`, `((Func<string>)(() => ${body.cs}))()`);
  switch (where) {
    case "method":
      return member(`${name}() ${body.ts}`, `string ${name}() ${body.cs}`, called);
    case "static":
      return member(`static ${name}() ${body.ts}`, `static string ${name}() ${body.cs}`, `print(${owner}.${name}())`);
    case "getter":
      return member(`get ${name}() ${body.ts}`, `string ${name} { get ${body.cs} }`, read);
    case "setter":
      return member(
        `set ${name}(_: number) ${printing.ts}`,
        `int ${name} { set ${printing.cs} }`,
        `new ${owner}().${name} = 0`,
      );
    case "field": {
      const initializer = setup === "" ? value : lambda;
      return member(`${name} = ${initializer.ts};`, `string ${name} = ${initializer.cs};`, read);
    }
    case "lambda":
      return member(`${name}() { return ${lambda.ts}; }`, `string ${name}() { return ${lambda.cs}; }`, called);
    case "constructor":
      return member(`constructor() ${printing.ts}`, `${owner}() ${printing.cs}`, `new ${owner}()`);
    case "function":
      return {
        declared: either(
          `function ${name}() ${body.ts}`,
          `static class ${owner} { public static string ${name}() ${body.cs} }`,
        ),
        run: either(`print(${name}());`, `print(${owner}.${name}());`),
      };
  }
}
