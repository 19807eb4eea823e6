// The functions, classes and objects that a generated program starts from. Each prints the arguments that it ends
// up with. They all take one required number, so any of them can stand in for any other of its kind.
import fc from "fast-check";

/** A `runner` is an `object` that also has `go()`, which calls `this.m`. A `runner class` makes them. */
export type Kind = "function" | "object" | "runner" | "class" | "runner class";

export interface Value {
  code: string;
  kind: Kind;
  /** Its static type does not accept every value of its kind: it has a private member, or is a type parameter. */
  rigid?: boolean;
  /** Its static type may be a union or an intersection. */
  mixed?: boolean;
}

/** The optional parameters of a function, and what it prints. */
const TAILS = {
  one: ["x = 1", "x"],
  two: ["x = 2", "x"],
  constant: ["x: number = ONE", "x"],
  enumMember: ["x: number = Level.Low", "x"],
  folded: ["x: number = Limits.two - SETTINGS.one", "x"],
  pair: ["x = 1, y = 'a'", "x, y"],
  otherPair: ["x = 1, y = 'b'", "x, y"],
  gap: ["x = tick(), y = 'a'", "x, y"],
  dependent: ["x = 1, y = 'y' + x", "x, y"],
  effect: ["x = tick()", "x"],
  variable: ["x = ticks", "x"],
  property: ["x = state.one", "x"],
  parameter: ["x = n", "x"],
  optional: ["x?: number", "x"],
  counting: ["x = 1", "x, arguments.length"],
  unused: ["x?: number", "n"],
  absent: ["", "n"],
};
export type Tail = keyof typeof TAILS;

/** What the defaults above name, each declared only in the programs that use it. */
export const SUPPORT = {
  ONE: "const ONE = 1;",
  Level: "enum Level { Low = 1, High }",
  Limits: "class Limits { static readonly two = 2; }",
  SETTINGS: "const SETTINGS = { one: 1 } as const;",
  ticks: "let ticks = 1;",
  tick: "function tick() { console.log('tick'); return ++ticks; }",
  state: "const state = { one: 1 }; state.one += 2;",
  yes: "const yes: boolean = [0].length > 0;",
  same: "function same<T>(value: T) { return value; }",
  second: "function second<T>(_: T, value: T) { return value; }",
  put: "function put<T, K extends keyof T>(object: T, key: K, value: T[K]) { object[key] = value; }",
  update: "function update<T extends object>(object: T, changes: Partial<T>) { Object.assign(object, changes); }",
  copy: "function copy<T>(to: T, from: T) { for (const key in from) to[key] = from[key]; }",
  merge: "function merge<T, U>(a: T, b: U) { return { ...a, ...b }; }",
  Box: "class Box<T> { constructor(public value: T) {} get() { return this.value; } }",
  Fn: "type Fn = (n: number, x?: number) => void;",
  Thing: "interface Thing { m(n: number, x?: number): void }",
  Runner: "interface Runner extends Thing { go(): void }",
};

export const index = fc.nat(59);
/** Half of these are 0. Journeys start from the last declaration, and meet the first one's type, more often than not. */
export const leaningIndex = fc.oneof(fc.constant(0), index);
export const pick = <T>(list: readonly T[], at: number): T => list[at % list.length];
export const sometimes = (oneIn: number) => fc.nat(oneIn - 1).map((n) => n === oneIn - 1);

/** The first two are the most common, since two plain defaults that differ show the most faults. */
export const tailGenes = (tails: readonly Tail[]) =>
  fc.oneof(fc.constantFrom(...tails.slice(0, 2)), fc.constantFrom(...tails));

export function declarationGenes(tails: readonly Tail[], isOrdinary: boolean) {
  const tail = tailGenes(tails);
  const shared = { tail, form: index, other: index, runs: sometimes(3) };
  const list = <T>(item: fc.Arbitrary<T>, maxLength: number) =>
    fc.oneof(fc.array(item, { minLength: 1, maxLength: 2 }), fc.array(item, { minLength: 2, maxLength }));
  return fc.record({
    functions: list(fc.record({ tail, form: index }), 3),
    classes: list(
      fc.record({
        ...shared,
        relation: fc.constantFrom(
          "none",
          "none",
          "inherits",
          "overrides",
          "overrides",
          "repeats",
          "implements",
          "contract",
        ),
        shape: fc.constantFrom("plain", "plain", "plain", "expression", "generic", "private"),
        constructorTail: fc.option(tail, { freq: 3 }),
        staticTail: fc.option(tail, { freq: 3 }),
      }),
      3,
    ),
    objects: fc.array(fc.record(shared), { maxLength: isOrdinary ? 0 : 1 }),
    /** The name of every class's static method. With `m`, a class looks like an instance. */
    staticName: fc.constantFrom(undefined, undefined, "s", "m"),
  });
}

/** Writes the declarations, and keeps the values and types that they offer. */
export class Declarations {
  readonly statements: { name: string; code: string }[] = [];
  readonly values: Value[] = [];
  readonly types: Value[] = [];
  readonly staticName: string | undefined;
  /** Whether every function declares `x`, so that a call may write it. */
  allTakeX = true;
  private readonly classes = [];

  constructor(
    genes,
    private readonly isOrdinary: boolean,
  ) {
    this.staticName = genes.staticName;
    genes.functions.forEach((gene, at) => this.addFunction(`f${at}`, gene));
    genes.classes.forEach((gene, at) => this.addClass("ABC"[at], gene));
    genes.objects.forEach((gene, at) => this.addObject(`o${at}`, gene));
    if (isOrdinary) return;
    // Only a class's type binds a default, so those are listed twice.
    this.types.push(...this.types.filter(({ kind, code }) => kind !== "function" && !code.startsWith("typeof o")));
    const statics = this.staticName ? `${this.staticName}: Fn; make(): void` : "";
    this.types.push(
      { kind: "function", code: "Fn" },
      { kind: "object", code: "Thing" },
      { kind: "runner", code: "Runner" },
      { kind: "class", code: `{ new (n: number, x?: number): Thing; ${statics} }` },
      { kind: "runner class", code: `{ new (n: number, x?: number): Runner; ${statics} }` },
    );
  }

  /** A function's parameter list and body. An arrow has no `arguments`. */
  signature(label: string, tail: Tail, { arrow = false, before = "" } = {}): string {
    const [parameters, printed] = TAILS[arrow && tail === "counting" ? "one" : tail];
    if (tail === "absent") this.allTakeX = false;
    const list = parameters ? `n: number, ${parameters}` : "n: number";
    return `(${list})${arrow ? " =>" : ""} { ${before}console.log("${label}", ${printed}); }`;
  }

  private overloads(head: string, tail: Tail, variant: number): string {
    if (tail === "absent") return "";
    const exact = this.isOrdinary || variant % 2 ? "" : `${head}(n: number): void; `;
    return `${exact}${head}(n: number, x?: number): void; ${head}(n: number, x: number): void; `;
  }

  private addFunction(name: string, { tail, form }): void {
    const signature = this.signature(name, tail);
    const code = pick(
      [
        `function ${name}${signature}`,
        `const ${name} = ${this.signature(name, tail, { arrow: true })};`,
        `const ${name} = function ${signature};`,
        `function ${name}<T>${signature}`,
        `${this.overloads(`function ${name}`, tail, form >> 3)}function ${name}${signature}`,
      ],
      form,
    );
    this.statements.push({ name, code });
    this.values.push({ kind: "function", code: name });
    this.types.push({ kind: "function", code: `typeof ${name}` });
  }

  private addClass(name: string, gene): void {
    const earlier = this.classes.length > 0 ? pick(this.classes, gene.other) : undefined;
    const base = ["inherits", "overrides", "repeats"].includes(gene.relation) ? earlier : undefined;
    const implemented = gene.relation === "implements" && !earlier?.rigid ? earlier : undefined;
    const runs = gene.runs || (base ?? implemented)?.runs === true;
    const tail = base && gene.relation === "repeats" ? base.tail : gene.tail;
    const members = [];

    // TypeScript lets a field override a method, and otherwise wants the same form as the base has.
    const forms = ["method", "method", "method", "overloaded", "field", "held", "accessor"];
    const allowed = { method: forms.slice(0, 6), overloaded: forms.slice(0, 6), accessor: ["accessor"] };
    const choices = base ? (allowed[base.form] ?? ["field", "held"]) : forms;
    const inherits = base && gene.relation === "inherits";
    const form = inherits
      ? base.form
      : pick(
          choices.filter((one) => this.allows(one)),
          gene.form,
        );
    if (!inherits) {
      const callsSuper = ["method", "overloaded"].includes(base?.form) && gene.other % 2 === 1;
      members.push(this.member(name, form, tail, gene, callsSuper ? "super.m(0); " : ""));
    }
    if (runs && !base?.runs) members.push("go() { this.m(0); }");
    if (gene.constructorTail || !base) {
      const before = base ? "super(0); " : "";
      members.push(`constructor${this.signature(`new ${name}`, gene.constructorTail ?? "one", { before })}`);
    }
    if (this.staticName && (gene.staticTail || !base)) {
      members.push(`static ${this.staticName}${this.signature(`static ${name}`, gene.staticTail ?? "one")}`);
    }
    if (this.staticName && !base) members.push(`static make() { new this(0); this.${this.staticName}(0); }`);
    if (gene.shape === "private") members.push(`private own${name} = 0;`);

    const contract = implemented?.type ?? (gene.relation === "contract" ? "Thing" : undefined);
    const heritage = base ? ` extends ${base.name}` : contract ? ` implements ${contract}` : "";
    const body = `${heritage} {\n  ${members.join("\n  ")}\n}`;
    // A generic class loses its statics from the type when it is passed to a mixin.
    const isGeneric = gene.shape === "generic" && !this.staticName;
    const isExpression = gene.shape === "expression";
    const code = isExpression
      ? `const ${name} = class${body};`
      : `class ${name}${isGeneric ? "<T = string>" : ""}${body}`;
    const type = isExpression ? `InstanceType<typeof ${name}>` : name;
    const rigid = gene.shape === "private" || base?.rigid === true;
    const kind = runs ? "runner" : "object";
    const classKind = runs ? "runner class" : "class";
    this.classes.push({ name, type, runs, rigid, form, tail: inherits ? base.tail : tail });
    this.statements.push({ name, code });
    this.values.push({ kind, rigid, code: `new ${name}(0)` }, { kind: classKind, rigid, code: name });
    if (rigid) return;
    this.types.push({ kind, code: type }, { kind: classKind, code: `typeof ${name}` });
    if (!this.isOrdinary) this.types.push({ kind: "function", code: `${type}["m"]` });
  }

  private allows(form: string): boolean {
    return !this.isOrdinary || (form !== "held" && form !== "accessor");
  }

  private member(owner: string, form: string, tail: Tail, gene, before = ""): string {
    const held = pick(this.valuesOf("function"), gene.other).code;
    if (form === "held") return `m = ${held};`;
    if (form === "accessor") return `get m() { return ${held}; } set m(_) {}`;
    if (form === "field") return `m = ${this.signature(owner, tail, { arrow: true })};`;
    const overloads = form === "overloaded" ? this.overloads("m", tail, gene.other >> 1) : "";
    return `${overloads}m${this.signature(owner, tail, { before })}`;
  }

  private addObject(name: string, { tail, form, other, runs }): void {
    const held = pick(this.valuesOf("function"), other).code;
    const method = `m${this.signature(name, tail)}`;
    const literal = (members) => `const ${name} = { ${members}${runs ? ", go() { this.m(0); }" : ""} };`;
    const code = pick(
      [
        literal(method),
        literal(`m: ${this.signature(name, tail, { arrow: true })}`),
        literal(`m: ${held}`),
        literal(`...{ ${method} }`),
        literal(`get m() { return ${held}; }, set m(_) {}`),
        `namespace ${name} { export function ${method}${runs ? " export function go() { m(0); }" : ""} }`,
      ],
      form,
    );
    const kind = runs ? "runner" : "object";
    this.statements.push({ name, code });
    this.values.push({ kind, code: name });
    this.types.push({ kind, code: `typeof ${name}` });
  }

  valuesOf(kind: Kind): Value[] {
    return this.values.filter((value) => value.kind === kind);
  }
}

export const ALL_TAILS = Object.keys(TAILS) as Tail[];
/** Other ways to write `x = 1`. */
export const AGREEING_TAILS: Tail[] = ["one", "constant", "enumMember", "folded"];
