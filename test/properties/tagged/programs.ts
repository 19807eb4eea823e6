// Programs with tags. In each, one declaration passes through random steps and is then called. A program has its own
// folder and its own member name, so that hundreds can share a compilation without meeting.
import fc from "fast-check";
import { SUPPORT, index, leaningIndex, sometimes } from "../untagged/declarations";
import { Writer } from "../untagged/programs";
import { CARRYING_STEPS, CHANGING_STEPS, CLASS_STEPS, EXACT_STEPS, HIDING_STEPS, STEPS } from "../untagged/steps";
import { ALL_TAILS, type Statement, TAGGED_TAILS, TaggedDeclarations } from "./declarations";
import { KEEPING_STEPS, LOSING_STEPS, TAGGED_SUPPORT, WROTE_UNDEFINED } from "./steps";

export interface TaggedProgram {
  /** Its folder, and its library's package. */
  name: string;
  files: Record<string, string>;
  /** Built first. The other files see only its output. */
  library: Record<string, string>;
  steps: string[];
  /** No step or declaration in it can lose a tag. */
  isOrdinary: boolean;
}

export const TAGGED_STEPS = { ...STEPS, ...KEEPING_STEPS, ...LOSING_STEPS };

/** A call on line 12 passes 1012 as `n`, which tells the oracle where it was made. */
export const LINE_BASE = 1000;

const wordsOf = (text: string) => new Set(text.match(/\w+/g));

class TaggedWriter extends Writer {
  private readonly scripts: Record<string, string> = {};

  /** Adds a JavaScript module that exports `pass`, and gives the name under which the others import it. */
  script(text: string): string {
    const name = `${this.newName()}Script`;
    this.scripts[name] = text.replace("function pass", `function ${name}`);
    return name;
  }

  /** Each file's text, with only the declarations that are used. */
  layOut({ inScript, isApart }): Record<string, string> {
    const last = this.modules.length - 1;
    const bodies: Record<string, string> = {};
    this.modules.forEach((lines, at) => {
      // An import that gives only types is dropped, and its module would not run.
      bodies[at === last ? "main.ts" : `m${at}.ts`] = [...(at > 0 ? [`import "./m${at - 1}";`] : []), ...lines].join(
        "\n",
      );
    });
    const homes = new Map<string, string>();
    for (const [name, text] of Object.entries(this.scripts)) {
      bodies[`${name}.js`] = text;
      homes.set(name, `${name}.js`);
    }
    const support = Object.entries({ ...SUPPORT, ...TAGGED_SUPPORT }).map(([name, code]) => ({
      name,
      code,
      isType: true,
    }));
    const used = wordsOf(Object.values(bodies).join("\n"));
    const isTogether = !isApart && !inScript && homes.size === 0;
    for (const { name, code, isType } of [...support, ...(this.declarations.statements as Statement[])].reverse()) {
      if (!used.has(name)) continue;
      for (const word of wordsOf(code)) used.add(word);
      const home = isTogether ? Object.keys(bodies)[0] : inScript && !isType ? "values.js" : "origin.ts";
      const exported = code.replace(
        /^(@registered )?(?=(const|let|async|function|class|type|interface|enum) )/gm,
        "$1export ",
      );
      bodies[home] = `${exported.trimStart()}\n${bodies[home] ?? ""}`;
      homes.set(name, home);
    }
    const files = Object.entries(bodies).map(([file, body]) => {
      const foreign = [...wordsOf(body)].filter((word) => homes.has(word) && homes.get(word) !== file);
      const imports = foreign.map((name) => {
        const clause = `import { ${name} } from "./${homes.get(name).slice(0, -3)}"`;
        return file.endsWith(".js") && /^([FIK]\d|Fn|Thing)$/.test(name) ? `/** @${clause} */` : `${clause};`;
      });
      return [file, `${[...imports, "export {};"].join("\n")}\n${body}\n`];
    });
    return { ...Object.fromEntries(files), ...this.barrels };
  }
}

function write(name: string, isOrdinary: boolean, { journey, declarations, inLibrary, isApart }): TaggedProgram {
  const offered = new TaggedDeclarations(declarations);
  const writer = new TaggedWriter(offered, false, TAGGED_STEPS);
  if (isOrdinary) offered.allTakeX = false;
  writer.travel(journey);
  const all = writer.layOut({ inScript: declarations.inScript, isApart: isApart || inLibrary });
  const isShipped = (file: string) => inLibrary && file !== "main.ts";
  // TypeScript itself gives such an export the type `any`.
  const exportsEntry = Object.values(all).some((text) => /^export default \w+\.k;/m.test(text));
  const program = { name, files: {}, library: {}, steps: writer.steps, isOrdinary: isOrdinary && !exportsEntry };
  for (const [file, text] of Object.entries(all)) {
    const lines = text
      .replace(/\bm\b/g, `m${name}`)
      .replaceAll('"./', inLibrary && !isShipped(file) ? `"${name}/` : '"./')
      .replaceAll("(0, 7)", "(0, 900)")
      .replaceAll("(0, undefined)", `(${WROTE_UNDEFINED}, undefined)`)
      .replaceAll("[0, 7]", "[0, 900]")
      .split("\n")
      .map((line, at) =>
        line.replace(/(?<=(?<!\.get)\(|undefined, |\.\.\.\(\[)0(?=\)|\] as const\)|, 900)/g, `${LINE_BASE + at + 1}`),
      );
    (isShipped(file) ? program.library : program.files)[file] = lines.join("\n");
  }
  return program;
}

function genes(isOrdinary: boolean) {
  const own = fc.constant(undefined);
  const tail = isOrdinary ? own : fc.oneof(own, own, fc.constantFrom(...ALL_TAILS));
  const namesOf = (...tables: object[]) =>
    fc.array(fc.constantFrom(...tables.flatMap(Object.keys)), { minLength: 3, maxLength: 3 });
  const harmless = [namesOf(EXACT_STEPS, CARRYING_STEPS), namesOf(KEEPING_STEPS)];
  const hazardous = [namesOf(HIDING_STEPS), namesOf(CHANGING_STEPS, CLASS_STEPS, LOSING_STEPS)];
  const names = fc.oneof(
    { weight: 1, arbitrary: fc.constant(["exported"]) },
    ...[...harmless, ...(isOrdinary ? [] : hazardous)].map((arbitrary) => ({ weight: 3, arbitrary })),
  );
  const some = (maxLength: number) =>
    fc.array(fc.record({ tail, form: index, other: index }), { minLength: 1, maxLength });
  return fc.record({
    journey: fc.record({
      sort: fc.constantFrom(/^function$/, /^function$/, /^object$/, /^object$/, /^class$/),
      start: leaningIndex,
      steps: fc.array(fc.record({ names, choice: index, variant: index, tail }), { minLength: 1, maxLength: 3 }),
      call: fc.record({ form: index, list: fc.oneof(fc.constant(0), index) }),
    }),
    declarations: fc.record({
      tail: fc.constantFrom(...TAGGED_TAILS),
      inScript: sometimes(6),
      contracts: some(2),
      functions: some(2),
      classes: some(2),
      objects: some(1),
    }),
    inLibrary: sometimes(5),
    isApart: sometimes(3),
  });
}

const GENES = { ordinary: genes(true), hazardous: genes(false) };

/** One in five is ordinary. The same arguments give the same programs. */
export function generate(seed: number, batch: number, count: number): TaggedProgram[] {
  const sample = (from, numRuns: number) => fc.sample(from, { seed: seed * 100_003 + batch, numRuns, unbiased: true });
  const ordinary = Math.floor(count / 5);
  return [...sample(GENES.ordinary, ordinary), ...sample(GENES.hazardous, count - ordinary)].map((gene, at) =>
    write(`p${at}`, at < ordinary, gene),
  );
}

export function listing({ files, library, steps }: TaggedProgram): string {
  const show = (prefix: string, texts: object) =>
    Object.entries(texts).map(([name, text]) => `// ${prefix}${name}\n${text}`);
  return [`// Steps: ${steps.join(", ")}\n`, ...show("library/", library), ...show("", files)].join("");
}
