// Well-typed programs without tags. A program is a few declarations and a few journeys, in each of which one of
// them passes through random steps and is then called. fast-check shrinks one by dropping steps and declarations.
import fc from "fast-check";
import {
  AGREEING_TAILS,
  ALL_TAILS,
  Declarations,
  type Kind,
  SUPPORT,
  type Tail,
  type Value,
  declarationGenes,
  index,
  leaningIndex,
  pick,
  tailGenes,
} from "./declarations";
import {
  CARRYING_STEPS,
  CHANGING_STEPS,
  CLASS_STEPS,
  EXACT_STEPS,
  FOLLOWED_STEPS,
  HIDING_STEPS,
  STEPS,
  isClass,
  isObject,
} from "./steps";

export interface Program {
  files: Record<string, string>;
  /** The names of the steps that it takes. */
  steps: string[];
}

/** The kind whose types also accept this one. */
const WIDER: Partial<Record<Kind, Kind>> = { runner: "object", "runner class": "class" };

/** Each gives the exporting module's statement, a module in between, and the importing one's statement and name. */
const EXPORTS: ((value: string, name: string) => [string, string | undefined, string, string])[] = [
  (value, v) => [`export const ${v} = ${value};`, undefined, `{ ${v} }`, v],
  (value, v) => [`const ${v} = ${value}; export { ${v} as ${v}a };`, undefined, `{ ${v}a as ${v}b }`, `${v}b`],
  (value, v) => [`export default ${value};`, undefined, v, v],
  (value, v) => [`export const ${v} = ${value};`, undefined, `* as ${v}s`, `${v}s.${v}`],
  (value, v) => [`export const ${v} = ${value};`, "*", `{ ${v} }`, v],
  (value, v) => [`export const ${v} = ${value};`, `{ ${v} as default }`, `${v}a`, `${v}a`],
  (value, v) => [`export const ${v} = ${value};`, `* as ${v}s`, `{ ${v}s }`, `${v}s.${v}`],
];

/** Collects a program's statements, module by module. */
export class Writer {
  readonly steps: string[] = [];
  readonly modules: string[][] = [[]];
  readonly barrels: Record<string, string> = {};
  /** What ends each function or block that the journey is in. */
  readonly closers: string[] = [];
  private names = 0;

  constructor(
    readonly declarations: Declarations,
    readonly isOrdinary: boolean,
    private readonly table = STEPS,
  ) {}

  newName(): string {
    return `v${this.names++}`;
  }

  write(statement: string): void {
    this.modules.at(-1).push("  ".repeat(this.closers.length) + statement);
  }

  travel({ sort, start, steps, ending, call }): void {
    const values = this.declarations.values.filter(({ kind }) => sort.test(kind)).reverse();
    const last = this.through(pick(values, start), steps);
    // A call shows a fault only through a type that has a default, so half of the journeys end in a declared type.
    this.call(this.through(last, ending && last.kind !== "function" ? [ending] : []), call);
    while (this.closers.length > 0) this.write(this.closers.pop());
  }

  through(start: Value, steps): Value {
    return steps.reduce((value: Value, gene) => {
      // The first of the gene's steps that applies to this value is taken.
      for (const name of gene.names) {
        if (this.isOrdinary && !isObject(value) && !(name in EXACT_STEPS)) continue;
        const result = this.table[name](value, new Place(this, gene));
        if (!result) continue;
        this.steps.push(name);
        return typeof result === "string" ? { ...value, code: result } : result;
      }
      return value;
    }, start);
  }

  protected call(value: Value, { form, list }): void {
    const { allTakeX, staticName } = this.declarations;
    const lists = ["0", "0", "0", "...([0] as const)"];
    if (!this.isOrdinary && allTakeX) lists.push("0, undefined", "0, 7", "...([0, 7] as [number, number?])");
    const written = `(${pick(lists, list)})`;
    const { code, kind } = value;
    const calls =
      kind === "function"
        ? [`(${code})${written}`, `${code}${written}`, `${code}?.${written}`]
        : isClass(value)
          ? [`new (${code})${written}`, `new (${code})(0).m${written}`]
          : [`${code}.m${written}`, `${code}?.m${written}`, `${code}["m"]${written}`];
    if (kind === "runner") calls.push(`${code}.go()`);
    if (isClass(value) && staticName) calls.push(`${code}.${staticName}${written}`, `${code}.make()`);
    this.write(`${pick(calls, form)};`);
  }

  files(): Record<string, string> {
    const { modules } = this;
    const declared = [...this.declarations.statements];
    const mentions = (text: string, name: string) => new RegExp(`\\b${name}\\b`).test(text);
    for (const [name, code] of Object.entries(SUPPORT).reverse()) {
      const text = [...declared.map(({ code }) => code), ...modules.flat()].join("\n");
      if (mentions(text, name)) declared.unshift({ name, code });
    }
    const files = modules.map((lines, at) => {
      const text = lines.join("\n");
      const names = (at === 0 && modules.length === 1 ? [] : declared).map(({ name }) => name);
      const parts =
        at === 0
          ? [...declared.map(({ code }) => code), text, `export { ${names.join(", ")} };`]
          : [`import { ${names.filter((name) => mentions(text, name)).join(", ")} } from "./m0";`, text];
      // An import that gives only types is dropped, and its module would not run.
      if (at > 0) parts.unshift(`import "./m${at - 1}";`);
      return [at === modules.length - 1 ? "main.ts" : `m${at}.ts`, `${parts.join("\n")}\n`];
    });
    return { ...Object.fromEntries(files), ...this.barrels };
  }
}

/** What one step can write and choose from. */
export class Place {
  readonly choice: number;
  readonly variant: number;
  readonly staticName: string | undefined;
  /** The kind of the last type that `typeFor` gave. */
  chosenKind: Kind;
  private readonly declarations: Declarations;

  constructor(
    readonly writer: Writer,
    private readonly gene,
  ) {
    this.declarations = writer.declarations;
    this.choice = gene.choice;
    this.variant = gene.variant;
    this.staticName = this.declarations.staticName;
  }

  get hasAccessors(): boolean {
    return this.declarations.statements.some(({ code }) => code.includes("get m()"));
  }

  write(statement: string): void {
    this.writer.write(statement);
  }

  declare(statement: (name: string) => string): string {
    const name = this.writer.newName();
    this.write(statement(name));
    return name;
  }

  constant(code: string): string {
    return this.declare((name) => `const ${name} = ${code};`);
  }

  /** The rest of the journey goes between two pieces of text. */
  inside(around: (name: string) => string[]): string {
    const name = this.writer.newName();
    const [opener, closer] = around(name);
    this.write(opener);
    this.writer.closers.push(closer);
    return name;
  }

  /** The rest of the journey goes in a new module, which imports the value. */
  nextModule(code: string): string | undefined {
    const { modules, barrels, closers } = this.writer;
    if (closers.length > 0 || this.gene.isDecoy) return undefined;
    const [exported, between, imported, name] = pick(EXPORTS, this.variant)(code, this.writer.newName());
    const from = `m${modules.length - 1}`;
    this.write(exported);
    if (between) barrels[`${from}-index.ts`] = `export ${between} from "./${from}";\n`;
    modules.push([`import ${imported} from "./${from}${between ? "-index" : ""}";`]);
    return name;
  }

  typeFor({ kind }: Value): Value | undefined {
    const types = this.declarations.types.filter((type) => type.kind === kind || type.kind === WIDER[kind]);
    const type = pick(types, this.choice);
    this.chosenKind = type?.kind;
    return type;
  }

  /** Another type of the kind that `typeFor` gave. */
  otherType(): string {
    return this.typeOfKind(this.chosenKind);
  }

  objectType(): string {
    return this.typeOfKind("object");
  }

  /** The same object under a type through which its `m` can be written. */
  writable(object: string): string {
    return this.declare((name) => `const ${name}: ${this.objectType()} = ${object};`);
  }

  /** Another value of the same kind, after a short journey of its own. */
  decoyFor({ kind }: Value): Value | undefined {
    const values = this.declarations.valuesOf(kind).filter(({ rigid }) => !rigid);
    const steps = (this.gene.decoySteps ?? []).map((step) => ({ ...step, isDecoy: true }));
    const isInline = this.variant % 3 === 2 && (kind === "function" || kind === "object");
    const inline = () => this.declarations.signature("decoy", this.gene.tail, { arrow: true });
    const start = isInline
      ? { kind, code: kind === "function" ? `(${inline()})` : `({ m: ${inline()} })` }
      : pick(values, this.choice);
    const decoy = start && this.writer.through(start, steps);
    return decoy?.kind === kind && !decoy.rigid ? decoy : start;
  }

  classFor({ kind }: Value): string | undefined {
    return pick(this.declarations.valuesOf(kind === "runner" ? "runner class" : "class"), this.choice)?.code;
  }

  someFunction(): string {
    if (this.variant % 2 === 0) return pick(this.declarations.valuesOf("function"), this.choice).code;
    return this.declarations.signature("inline", this.gene.tail, { arrow: true });
  }

  signature(label: string, before = ""): string {
    return this.declarations.signature(label, this.gene.tail, { before });
  }

  /** TypeScript extends neither a union of classes nor a type parameter. */
  isExtensible(value: Value): boolean {
    return isClass(value) && !value.rigid && !value.mixed;
  }

  private typeOfKind(kind: Kind): string {
    const types = this.declarations.types.filter((type) => type.kind === kind);
    return pick(types, this.variant).code;
  }
}

function programs(tails: Tail[], names: fc.Arbitrary<string[]>, isOrdinary: boolean): fc.Arbitrary<Program> {
  const step = { names, choice: leaningIndex, variant: index, tail: tailGenes(tails) };
  const decoySteps = fc.array(fc.record(step), { maxLength: 1 });
  const journey = fc.record({
    sort: fc.constantFrom(/^function$/, /^(object|runner)$/, /^(object|runner)$/, /class$/),
    start: leaningIndex,
    steps: fc.array(fc.record({ ...step, decoySteps }), { maxLength: 4 }),
    ending: fc.option(fc.record({ ...step, names: fc.tuple(fc.constantFrom("annotated", "argument", "array")) }), {
      freq: 2,
    }),
    call: fc.record({ form: index, list: index }),
  });
  const journeys = fc.array(journey, { minLength: 1, maxLength: 2 });
  return fc.tuple(journeys, declarationGenes(tails, isOrdinary)).map(([journeys, declarations]) => {
    const writer = new Writer(new Declarations(declarations, isOrdinary), isOrdinary);
    for (const journey of journeys) writer.travel(journey);
    const files = writer.files();
    const listing = Object.entries(files).map(([name, text]) => `\n// ${name}\n${text}`);
    return { files, steps: writer.steps, [fc.toStringMethod]: () => listing.join("") };
  });
}

const someOf = (names: string[]) => fc.array(fc.constantFrom(...names), { minLength: 4, maxLength: 4 });
const namesOf = (...tables: object[]) => someOf(tables.flatMap(Object.keys));
const anySteps = fc.oneof(
  namesOf(EXACT_STEPS, CARRYING_STEPS),
  namesOf(HIDING_STEPS),
  namesOf(CHANGING_STEPS, CLASS_STEPS),
);

/** Programs in which anything may stand in for anything else. */
export const hazardousPrograms = fc.oneof(
  { weight: 4, arbitrary: programs(ALL_TAILS, anySteps, false) },
  { weight: 1, arbitrary: programs(ALL_TAILS, someOf(FOLLOWED_STEPS), false) },
);

/** Programs in which every default is 1, and every call goes to a known function or through a class's type. */
export const ordinaryPrograms = programs(AGREEING_TAILS, namesOf(EXACT_STEPS, CARRYING_STEPS), true);
