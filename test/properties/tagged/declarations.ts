// The tagged functions, classes and types that a generated program starts from. Each function that counts on a tag
// hands what it received to `received`. They offer what the untagged declarations do, so the same steps apply.
import { type Kind, type Value, pick } from "../untagged/declarations";

interface Parameter {
  /** For a tagged one, this also tells the oracle what it should hold. */
  name: string;
  tag?: string;
  initializer?: string;
  type?: string;
}

const size = { name: "size", tag: "@default 700" };
const line = { name: "line", tag: "@callerLineNumber" };

/** The optional parameters that follow the required `n`. */
const TAILS = {
  size: [size],
  line: [line],
  placeholder: [{ ...line, initializer: "0" }],
  named: [{ ...size, tag: "@default SIZE" }],
  text: [size, { name: "text", tag: "@callerArgumentExpression n", type: "string" }],
  place: [size, { name: "place", tag: "@callerLocation", type: "{ line: number }" }],
  otherSize: [{ ...size, tag: "@default 800" }],
  initialized: [{ name: "x", initializer: "500" }],
  optional: [{ name: "x" }],
  absent: [],
} satisfies Record<string, Parameter[]>;
export type Tail = keyof typeof TAILS;

export const ALL_TAILS = Object.keys(TAILS) as Tail[];
export const TAGGED_TAILS: Tail[] = ["size", "line", "placeholder", "named", "text", "place"];

export interface Statement {
  name: string;
  code: string;
  isType?: boolean;
}

interface Form {
  arrow?: boolean;
  before?: string;
  /** It states nothing, and counts on the tags of its context. */
  inherits?: boolean;
  inScript?: boolean;
}

/** A gene without a tail takes the program's own. */
export class TaggedDeclarations {
  readonly statements: Statement[] = [];
  readonly values: Value[] = [];
  readonly types: Value[] = [];
  readonly staticName = undefined;
  allTakeX = true;
  private readonly own: Tail;
  private readonly inScript: boolean;

  constructor({ tail, inScript, contracts, functions, classes, objects }) {
    this.own = tail;
    this.inScript = inScript;
    contracts.forEach((gene, at) => this.addContracts(at, gene));
    const withContract = (gene) => {
      const at = gene.other % contracts.length;
      return { ...gene, at, above: contracts[at].tail };
    };
    functions.forEach((gene, at) => this.addFunction(`f${at}`, withContract(gene)));
    classes.forEach((gene, at) => this.addClass(`C${at}`, withContract(gene)));
    objects.forEach((gene, at) => this.addObject(`o${at}`, withContract(gene)));
  }

  valuesOf(kind: Kind): Value[] {
    return this.values.filter((value) => value.kind === kind);
  }

  /** Parameters and a body. */
  signature(_label: string, tail: Tail | undefined, form: Form = {}): string {
    const checks = this.tailOf(tail).flatMap(({ name, tag }) => (tag ? `received("${name}", n, ${name}); ` : []));
    return `(${this.parameters(tail, form)})${form.arrow ? " =>" : ""} { ${form.before ?? ""}${checks.join("")}}`;
  }

  /** The parameters of a signature without a body. */
  contract(tail: Tail | undefined): string {
    return this.parameters(tail, {}).replace(/ = \d+/, "?: number");
  }

  private tailOf(tail: Tail | undefined): Parameter[] {
    if (tail === "absent") this.allTakeX = false;
    return TAILS[tail ?? this.own];
  }

  private parameters(tail: Tail | undefined, { inherits, inScript }: Form): string {
    const rest = this.tailOf(tail).map(({ name, tag, initializer, type = "number" }) => {
      const written = initializer && !inherits ? ` = ${initializer}` : inScript ? "" : `?: ${type}`;
      return `, ${tag && !inherits ? `/** ${tag} */ ` : ""}${name}${written}`;
    });
    return `${inScript ? "n" : "n: number"}${rest.join("")}`;
  }

  /** What gives a JavaScript function its parameters' types. */
  private documentation(tail: Tail | undefined): string {
    const rest = this.tailOf(tail).map(({ name, type = "number" }) => ` @param {${type}} [${name}]`);
    return this.inScript ? `\n/** @param {number} n${rest.join("")} */\n` : "";
  }

  private body(tail: Tail | undefined, form: Form = {}): string {
    return this.signature("", tail, { ...form, inScript: this.inScript });
  }

  private method(tail: Tail | undefined, inherits = false): string {
    return `${this.documentation(tail)}m${this.body(tail, { inherits })}`;
  }

  private addContracts(at: number, { tail, form }): void {
    const list = `(${this.contract(tail)})`;
    const add = (kind: Kind, name: string, code: string) => {
      this.statements.push({ name, code, isType: true });
      this.types.push({ kind, code: name });
    };
    add("function", `F${at}`, form % 2 ? `type F${at} = ${list} => void;` : `interface F${at} { ${list}: void }`);
    add("object", `I${at}`, `interface I${at} { ${pick([`m${list}: void`, `m${list}: void`, `m: F${at}`], form)} }`);
    add("class", `K${at}`, `type K${at} = new ${list} => I${at};`);
  }

  private addFunction(name: string, { tail, form, at, above }): void {
    const heir = () => this.body(above, { arrow: true, inherits: true });
    const doc = () => this.documentation(tail);
    const forms = [
      () => `${doc()}function ${name}${this.body(tail)}`,
      () => `${doc()}const ${name} = ${this.body(tail, { arrow: true })};`,
      () => (this.inScript ? `/** @type {F${at}} */\nconst ${name}` : `const ${name}: F${at}`) + ` = ${heir()};`,
      () => `const ${name} = (${heir()}) satisfies F${at};`,
      () => `async function ${name}${this.body(tail)}`,
      () => `function ${name}(${this.contract(tail)}): void;\nfunction ${name}${this.body(tail, { inherits: true })}`,
    ];
    this.addValue("function", name, pick(this.inScript ? forms.slice(0, 3) : forms, form)());
    // No other function would fit the type of one that returns a promise.
    if (!this.statements.at(-1).code.startsWith("async")) this.types.push({ kind: "function", code: `typeof ${name}` });
  }

  private addClass(name: string, { tail, form, at, above }): void {
    const start = () => `${this.documentation(tail)}constructor${this.body(tail)}`;
    const heir = this.inScript ? `/** @implements {I${at}} */\nclass ${name}` : `class ${name} implements I${at}`;
    const base = this.valuesOf("class").at(-1)?.code;
    const forms = [
      () => `class ${name} { ${start()} ${this.method(tail)} }`,
      () => `${heir} { ${start()} ${this.method(above, true)} }`,
      () => `${heir} { ${start()} ${this.method(tail)} }`,
      () => (base ? `class ${name} extends ${base} { ${this.method(tail)} }` : forms[0]()),
      () => `${heir} { ${start()} m = ${this.body(above, { arrow: true, inherits: true })}; }`,
      () => `class ${name} { ${start()} @traced ${this.method(tail)} }`,
      () => `@registered ${heir} { ${start()} @traced ${this.method(above, true)} }`,
    ];
    this.addValue("class", name, pick(this.inScript ? forms.slice(0, 4) : forms, form)());
    this.values.push({ kind: "object", code: `new ${name}(0)` });
    this.types.push({ kind: "object", code: name });
  }

  private addObject(name: string, { tail, form, at, above }): void {
    const heir = () => `{ ${this.method(above, true)} }`;
    const forms = [
      () => `const ${name} = { ${this.method(tail)} };`,
      () => (this.inScript ? `/** @type {I${at}} */\nconst ${name}` : `const ${name}: I${at}`) + ` = ${heir()};`,
      () => `const ${name} = ${heir()} satisfies I${at};`,
    ];
    this.addValue("object", name, pick(this.inScript ? forms.slice(0, 2) : forms, form)());
  }

  private addValue(kind: Kind, name: string, code: string): void {
    this.statements.push({ name, code });
    this.values.push({ kind, code: name });
  }
}
