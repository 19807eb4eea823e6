// The steps that matter to tags, beside the untagged ones. None of them writes `as any`, which opts out in silence.
import { type Value, pick } from "../untagged/declarations";
import { type Step, isObject, merged, typed } from "../untagged/steps";

/** The `n` of a call that writes `undefined` for the tagged parameter. */
export const WROTE_UNDEFINED = -1;

/** What the steps and declarations name, each declared only in the programs that use it. */
export const TAGGED_SUPPORT = {
  SIZE: "const SIZE = 700;",
  // With one `T` for both, TypeScript may widen the target. A tag that is stored that way is a documented limit.
  copy: "function copy<T>(to: T, from: NoInfer<T>) { for (const key in from) to[key] = from[key]; }",
  traced:
    "function traced<T, A extends unknown[], R>(f: (this: T, ...all: A) => R, _: unknown) { return function (this: T, ...all: A) { return f.apply(this, all); }; }",
  registered: "function registered<T>(value: T, _: unknown) { return value; }",
  wrap: "function wrap<A extends unknown[], R>(f: (...all: A) => R) { return (...all: A) => f(...all); }",
  keep: "function keep<F extends (...all: never[]) => unknown>(f: F): F { return f; }",
};

const ofFunction =
  (step: Step): Step =>
  (value, at) =>
    value.kind === "function" && step(value, at);

/** A step that calls the function in some way, and goes on with it. */
const calling = (write: (name: string, at) => string): Step =>
  ofFunction(({ code }, at) => {
    const name = at.constant(code);
    at.write(write(name, at));
    return name;
  });

/** The value passes through a JavaScript module, which is written around the name of its type. */
const throughScript = (write: (type: string) => string): Step =>
  typed((code, type, at) => `${at.writer.script(write(type))}(${code})`);

const reshaped = (value: Value, code: string): Value => ({ ...value, code, rigid: true });

/** Steps after which the static type still has the tags. */
export const KEEPING_STEPS: Record<string, Step> = {
  awaited: ({ code }, at) =>
    at.inside((v) => [`(async (it) => { const ${v} = await it;`, `})(Promise.resolve(${code}));`]),
  thenned: ({ code }, at) => at.inside((v) => [`Promise.resolve(${code}).then((${v}) => {`, "});"]),
  gathered: ({ code }, at) => at.inside((v) => [`Promise.all([${at.constant(code)}, 1]).then(([${v}]) => {`, "});"]),
  asyncResult: typed((code, type, at) =>
    at.inside((v) => [`(async (): Promise<${type}> => (${code}))().then((${v}) => {`, "});"]),
  ),
  promised: typed((code, type, at) =>
    at.inside((v) => [`new Promise<${type}>((resolve) => resolve(${code})).then((${v}) => {`, "});"]),
  ),
  promiseOf: typed((code, type, at) => {
    const promise = at.constant(`Promise.resolve(${code})`);
    return at.inside((v) => [`same<Promise<${type}>>(${promise}).then((${v}) => {`, "});"]);
  }),
  yielded: typed((code, type, at) =>
    at.inside((v) => [`for (const ${v} of (function* (): Generator<${type}> { yield ${code}; })()) {`, "}"]),
  ),
  streamed: ({ code }, at) => {
    const stream = at.declare((name) => `async function* ${name}() { yield ${code}; }`);
    return at.inside((v) => [`(async () => { for await (const ${v} of ${stream}()) {`, "} })();"]);
  },
  iterated: typed((code, type, at) => {
    const set = at.constant(`new Set([${code}])`);
    return `[...same<Iterable<${type}>>(${set})][0]`;
  }),
  mappedOver: typed(
    (code, type, at) => `${at.declare((v) => `const ${v}: (${type})[] = [0].map(() => (${code}));`)}[0]`,
  ),
  handed: typed((code, type, at) => {
    const give = at.declare((name) => `function ${name}(take: (it: ${type}) => void) { take(${code}); }`);
    return at.inside((v) => [`${give}((${v}) => {`, "});"]);
  }),
  annotatedCallback: typed((code, type, at) => at.inside((v) => [`[${code}].forEach((${v}: ${type}) => {`, "});"])),
  accessor: typed(
    (code, type, at) => `new ${at.declare((c) => `class ${c} { accessor value: ${type} = ${code}; }`)}().value`,
  ),
  typedGetter: typed((code, type) => `same<{ value: ${type} }>({ get value() { return ${code}; } }).value`),
  typedPattern: typed((code, type, at) => at.declare((v) => `const [${v}]: [${type}] = [${code}];`)),
  assignedPattern: typed((code, type, at) => at.declare((v) => `let ${v}: ${type}; ({ ${v} } = { ${v}: ${code} });`)),
  loopVariable: typed((code, type, at) => at.inside((v) => [`let ${v}: ${type}; for (${v} of [${code}]) {`, "}"])),
  implemented: typed((code, type, at) => {
    const holder = at.declare((name) => `class ${name} { value = ${code}; }`);
    return `same<{ value: ${type} }>(new ${holder}()).value`;
  }),
  listHeir: typed((code, type, at) => {
    const item = at.constant(code);
    const list = at.declare((name) => `class ${name} extends Array<typeof ${item}> {}`);
    return `same<readonly (${type})[]>(new ${list}(${item}))[0]`;
  }),
  twoHeirs: typed((code, type, at) => {
    const item = at.constant(code);
    const box = at.declare((name) => `class ${name}<T> { constructor(public value: T) {} self() { return this; } }`);
    const [from, to] = [`typeof ${item}`, type].map((held) =>
      at.declare((name) => `class ${name} extends ${box}<${held}> {}`),
    );
    return `same<${to}>(new ${from}(${item})).self().value`;
  }),
  spreadCopy: ({ code }, at) => `({ ...${at.constant(`{ value: ${code} }`)} }).value`,
  scriptParameter: throughScript((type) => `/** @param {${type}} it */\nexport function pass(it) { return it; }`),
  scriptVariable: throughScript(
    (type) =>
      `/** @template {${type}} T @param {T} it */\nexport function pass(it) {\n/** @type {${type}} */\nconst held = it;\nreturn held; }`,
  ),
  wrappedUp: ofFunction((value) => reshaped(value, `wrap(${value.code})`)),
  kept: ofFunction(({ code }) => `keep(${code})`),
  boundAlone: ofFunction((value) => reshaped(value, `(${value.code}).bind(null)`)),
  forwarded: ofFunction((value, at) => {
    const name = at.constant(value.code);
    return reshaped(value, at.constant(`(...all: Parameters<typeof ${name}>) => ${name}(...all)`));
  }),
  orNothing: ofFunction((value, at) => reshaped(value, at.constant(`yes ? ${value.code} : () => {}`))),
  called: calling((f) => `${f}.call(undefined, 0);`),
  inDecorator: calling((f, at) => `class ${at.writer.newName()} { @(${f}(0), registered) other() {} }`),
  inScript: ofFunction((value, at) => {
    const type = at.typeFor(value).code;
    const name = at.constant(value.code);
    at.write(`${at.writer.script(`/** @param {${type}} it */\nexport function pass(it) { it(0); }`)}(${name});`);
    return name;
  }),
};

/** Steps in which a tag cannot arrive, or may not. */
export const LOSING_STEPS: Record<string, Step> = {
  eachElement: calling((f) => `[0].forEach(${f});`),
  continuation: calling((f) => `Promise.resolve(0).then(${f});`),
  applied: calling((f, at) =>
    pick([`${f}.apply(undefined, [0]);`, `Reflect.apply(${f}, undefined, [0]);`], at.variant),
  ),
  partial: calling((f) => `${f}.bind(null, 0)();`),
  genericCallback: calling((f) => `(<T,>(it: T, take: (it: T) => void) => take(it))(0, ${f});`),
  genericRest: calling(
    (f) => `(<A extends unknown[]>(take: (...all: A) => void, ...all: A) => take(...all))(${f}, 0);`,
  ),
  handedOptional: calling((f) => `((n: number, x?: number) => ${f}(n, x))(${WROTE_UNDEFINED});`),
  asFunction: calling((f) => `same<Function>(${f})(0);`),
  decorating: ofFunction((value, at) => {
    const replace = at.constant(`(_: unknown, __: unknown) => ${value.code}`);
    const owner = at.declare((name) => `class ${name} { @${replace} m${at.signature(name)} }`);
    return { kind: "object", rigid: true, code: `new ${owner}()` };
  }),
  scriptResult: (value, at) => {
    const [from, to] = [at.typeFor(value)?.code, at.otherType()];
    const script = `/** @param {${from}} it @returns {${to}} */\nexport function pass(it) { return it; }`;
    return from && { kind: at.chosenKind, code: `${at.writer.script(script)}(${value.code})` };
  },
  scriptCast: (value, at) => {
    const [from, to] = [at.typeFor(value)?.code, at.otherType()];
    const script = `/** @param {${from}} it */\nexport function pass(it) { return /** @type {${to}} */ (it); }`;
    return from && { kind: at.chosenKind, code: `${at.writer.script(script)}(${value.code})` };
  },
  twoYields: merged((code, decoy) => `[...(function* () { yield ${decoy}; yield ${code}; })()][1]`),
  concatenated: merged((code, decoy) => `[...[${decoy}], ...[${code}]][1]`),
  fallback: merged((code, decoy, at) =>
    at.declare((v) => `const { ${v} = ${decoy} } = { ${v}: yes ? ${code} : undefined };`),
  ),
  picked: (value, at) => isObject(value) && typed((code, type) => `same<Pick<${type}, "m">>(${code})`)(value, at),
};
