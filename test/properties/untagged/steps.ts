// The ways in which a value travels from its declaration to a call. Each step takes a typed expression and gives
// another, so any step can follow any other. None of them lies to the checker.
import { type Kind, type Value, pick } from "./declarations";
import type { Place } from "./programs";

/** Gives the new value, only its code if the type stays, or nothing where the step does not apply. */
export type Step = (value: Value, at: Place) => Value | string | undefined | false;

export const isObject = ({ kind }: Value) => kind === "object" || kind === "runner";
export const isClass = ({ kind }: Value) => kind === "class" || kind === "runner class";
const instanceKind = ({ kind }: Value): Kind => (kind === "class" ? "object" : "runner");

/** A step under a declared type, which is any that accepts the value. */
export const typed =
  (write: (code: string, type: string, at: Place) => string, mixed = false): Step =>
  (value, at) => {
    const type = at.typeFor(value);
    return type && { kind: type.kind, mixed, code: write(value.code, type.code, at) };
  };

/** A step in which the checker merges the value's type with a decoy's, which comes first. */
export const merged =
  (write: (code: string, decoy: string, at: Place) => string): Step =>
  (value, at) => {
    const decoy = at.decoyFor(value);
    return decoy && { ...value, mixed: true, code: write(value.code, decoy.code, at) };
  };

/** A step in which the value takes the place of a decoy, and so gets its type. */
const replacing =
  (write: (code: string, decoy: string, at: Place) => string): Step =>
  (value, at) => {
    const decoy = at.decoyFor(value);
    return (
      decoy && !value.rigid && { ...decoy, mixed: decoy.mixed || value.mixed, code: write(value.code, decoy.code, at) }
    );
  };

/** A step that puts another function in the place of an object's `m`, and goes on with the object. */
const patching =
  (write: (object: string, replacement: string, at: Place) => string): Step =>
  (value, at) => {
    if (!isObject(value)) return undefined;
    const object = at.constant(value.code);
    at.write(write(object, at.someFunction(), at));
    return object;
  };

/** Steps after which a function or class is still provably itself. */
export const EXACT_STEPS: Record<string, Step> = {
  alias: ({ code }, at) => at.constant(code),
  asserted: ({ code }) => `(${code})!`,
  property: ({ code }, at) => `${at.constant(`{ value: ${code} }`)}.value`,
  shorthand: ({ code }, at) => {
    const name = at.constant(code);
    return `${at.constant(`{ ${name} }`)}["${name}"]`;
  },
  frozen: ({ code }, at) => `${at.constant(`Object.freeze({ value: ${code} })`)}.value`,
  tuple: ({ code }, at) => `${at.constant(`[0, ${at.constant(code)}] as const`)}[1]`,
  destructured: ({ code }, at) => at.declare((name) => `const { value: ${name} } = { value: ${code} };`),
  exported: ({ code }, at) => at.nextModule(code),
};

/** Steps that keep an instance's class as its static type. */
export const CARRYING_STEPS: Record<string, Step> = {
  variable: ({ code }, at) => at.declare((name) => `let ${name} = ${code};`),
  element: ({ code }) => `[${code}][0]`,
  generic: ({ code }) => `same(${code})`,
  boxed: ({ code }) => `new Box(${code}).get()`,
  returned: ({ code }, at) => `${at.declare((name) => `function ${name}() { return ${code}; }`)}()`,
  getter: ({ code }) => `({ get value() { return ${code}; } }).value`,
  staticField: ({ code }, at) => `${at.declare((name) => `class ${name} { static readonly value = ${code}; }`)}.value`,
  closure: ({ code }) => `(() => (${code}))()`,
  comma: ({ code }) => `(console.log(), ${code})`,
  guarded: ({ code }, at) => at.constant(at.inside((v) => [`const ${v} = yes ? ${code} : null; if (${v}) {`, "}"])),
  callback: ({ code }, at) => at.inside((name) => [`[${code}].forEach((${name}) => {`, "});"]),
  loop: ({ code }, at) => at.inside((name) => [`for (const ${name} of [${code}]) {`, "}"]),
  annotated: typed((code, type, at) => at.declare((name) => `const ${name}: ${type} = ${code};`)),
  assigned: typed((code, type, at) => at.declare((name) => `let ${name}: ${type}; ${name} = ${code};`)),
  upcast: typed((code, type) => `(${code} as ${type})`),
  argument: typed((code, type, at) => at.inside((p) => [`function use${p}(${p}: ${type}) {`, `} use${p}(${code});`])),
  spreadArgument: typed((code, type, at) =>
    at.inside((p) => [`function use${p}(${p}: ${type}) {`, `} use${p}(...([${code}] as const));`]),
  ),
  restArgument: typed(
    (code, type, at) => `${at.inside((p) => [`function use${p}(...${p}: (${type})[]) {`, `} use${p}(${code});`])}[0]`,
  ),
  defaulted: typed((code, type, at) => at.inside((p) => [`((${p}: ${type} = ${code}) => {`, "})();"])),
  injected: typed((code, type, at) => {
    const open = (p) => `class Use${p} { constructor(private ${p}: ${type}) {} run() {`;
    const name = at.inside((p) => [open(p), `} } new Use${p}(${code}).run();`]);
    return at.constant(at.variant % 2 ? `this["${name}"]` : `this.${name}`);
  }),
  narrowed: typed((code, type, at) => {
    const open = (p) => `function use${p}(${p}: (${type}) | string) { if (typeof ${p} !== "string") {`;
    return at.constant(at.inside((p) => [open(p), `} } use${p}(${code});`]));
  }),
  pattern: typed((code, type, at) =>
    at.inside((p) => [`function use${p}({ ${p} }: { ${p}: ${type} }) {`, `} use${p}({ ${p}: ${code} });`]),
  ),
  result: typed((code, type) => `((): ${type} => (${code}))()`),
  array: typed((code, type, at) => {
    const inferred = at.constant(`[${code}]`);
    return `${at.declare((name) => `const ${name}: (${type})[] = ${inferred};`)}[0]`;
  }),
  pushed: typed((code, type, at) => `${at.declare((a) => `const ${a}: (${type})[] = []; ${a}.push(${code});`)}[0]`),
  map: typed((code, type) => `new Map<number, ${type}>().set(0, ${code}).get(0)!`),
  record: typed(
    (code, type, at) => `${at.declare((name) => `const ${name}: Record<string, ${type}> = { k: ${code} };`)}.k`,
  ),
  field: typed(
    (code, type, at) => `new ${at.declare((name) => `class ${name} { value: ${type} = ${code}; }`)}().value`,
  ),
};

/** Steps that hide what a value is. */
export const HIDING_STEPS: Record<string, Step> = {
  conditional: merged((code, decoy) => `(!yes ? ${decoy} : ${code})`),
  reversed: merged((code, decoy) => `(yes ? ${code} : ${decoy})`),
  coalesced: merged((code, decoy) => `((yes ? null : ${decoy}) ?? ${code})`),
  either: merged((code, decoy) => `((!yes && ${decoy}) || ${code})`),
  listed: merged((code, decoy) => `[${decoy}, ${code}][1]`),
  keyed: merged((code, decoy, at) => `${at.constant(`{ a: ${decoy}, b: ${code} }`)}[yes ? "b" : "a"]`),
  twoReturns: merged((code, decoy) => `(() => { if (!yes) return ${decoy}; return ${code}; })()`),
  spreadOver: merged((code, decoy, at) => `${at.constant(`{ a: ${decoy}, ...(yes ? { a: ${code} } : {}) }`)}.a`),
  inferred: replacing((code, decoy, at) => `second(${at.constant(decoy)}, ${code})`),
  reassigned: replacing((code, decoy, at) => at.declare((name) => `let ${name} = ${decoy}; ${name} = ${code};`)),
  overwritten: replacing(
    (code, decoy, at) => `${at.declare((o) => `const ${o} = { a: ${decoy} }; ${o}.a = ${code};`)}.a`,
  ),
  copiedOver: replacing(
    (code, decoy, at) => `${at.declare((o) => `const ${o} = { a: ${decoy} }; Object.assign(${o}, { a: ${code} });`)}.a`,
  ),
  swapped: replacing((code, decoy, at) => at.declare((name) => `let ${name} = ${decoy}; [${name}] = [${code}];`)),
  overDefault: replacing((code, decoy, at) => at.inside((p) => [`((${p} = ${decoy}) => {`, `})(${code});`])),
  overStatic: replacing(
    (code, decoy, at) => `${at.declare((c) => `class ${c} { static a = ${decoy}; } ${c}.a = ${code};`)}.a`,
  ),
  overField: replacing((code, decoy, at) => {
    const holder = at.constant(`new ${at.declare((name) => `class ${name} { a = ${decoy}; }`)}()`);
    at.write(`${holder}.a = ${code};`);
    return `${holder}.a`;
  }),
  overKey: replacing(
    (code, decoy, at) =>
      `${at.declare((o) => `const ${o} = { a: ${decoy} }; for (const k of ["a"] as const) ${o}[k] = ${code};`)}.a`,
  ),
  overPattern: replacing(
    (code, decoy, at) =>
      `${at.declare((o) => `const ${o} = { a: ${decoy} }; for (const k of ["a"] as const) [${o}[k]] = [${code}];`)}.a`,
  ),
  overSetter: replacing((code, decoy, at) => {
    const holder = at.constant(`{ a: ${decoy} }`);
    at.write(`put(${holder}, ${at.variant % 2 ? at.constant('"a"') : '"a"'}, ${code});`);
    return `${holder}.a`;
  }),
  overCopy: replacing((code, decoy, at) => {
    const holder = at.constant(`{ a: ${decoy} }`);
    const copies = [
      `update(${holder}, { a: ${code} });`,
      `copy(${holder}, { a: ${code} });`,
      `Object.defineProperty(${holder}, String("a"), { value: ${code} });`,
    ];
    at.write(pick(copies, at.variant >> 2));
    return `${holder}.a`;
  }),
  overIndex: replacing((code, decoy, at) => {
    const holder = at.constant(`{ a: ${decoy} }`);
    at.write(
      `((all: Record<string, typeof ${holder}.a>, k: string) => { all[k] = ${at.constant(code)}; })(${holder}, "a");`,
    );
    return `${holder}.a`;
  }),
  overElement: typed((code, type, at) => {
    const first = at.decoyFor({ kind: at.chosenKind, code })?.code ?? code;
    return `${at.declare((t) => `const ${t}: [${type}] = [${first}] as const; ${t}[0] = ${code};`)}[0]`;
  }),
  satisfying: (value, at) => {
    const type = at.typeFor(value);
    return type && `(${value.code} satisfies ${type.code})`;
  },
  union: typed((code, type, at) => `same<${type} | ${at.otherType()}>(${code})`, true),
  narrowedUnion: typed(
    (code, type, at) => at.declare((name) => `const ${name}: ${type} | ${at.otherType()} = ${code};`),
    true,
  ),
  intersection: typed(
    (code, type, at) => at.declare((v) => `const ${v}: (${type}) & (${at.otherType()}) = ${code};`),
    true,
  ),
  constrained: (value, at) => {
    const type = at.typeFor(value);
    const open = (p) => [`function use${p}<T extends ${type.code}>(${p}: T) {`, `} use${p}(${value.code});`];
    return type && { kind: type.kind, rigid: true, code: at.inside(open) };
  },
  mapped: (value, at) => isObject(value) && typed((code, type) => `same<Omit<${type}, "other">>(${code})`)(value, at),
  tested: (value, at) => {
    const tested = isObject(value) && at.classFor(value);
    if (!tested) return undefined;
    const name = at.constant(value.code);
    at.write(`if (${name} instanceof ${tested}) ${name}.m(0);`);
    return { ...value, code: name, rigid: true };
  },
};

/** Steps that change an object, or turn a value into another kind. */
export const CHANGING_STEPS: Record<string, Step> = {
  detached: (value) => isObject(value) && { kind: "function", code: `${value.code}.m`, rigid: value.rigid },
  bound: (value, at) => {
    const object = isObject(value) && at.constant(value.code);
    return object && { kind: "function", code: `${object}.m.bind(${object})`, rigid: true };
  },
  extracted: (value, at) =>
    isObject(value) && {
      ...value,
      kind: "function",
      code: at.declare((m) => `const ${m}s = ${value.code}, { m: ${m} } = ${m}s;`),
    },
  wrapped: (value) => value.kind === "function" && { ...value, kind: "object", code: `({ m: ${value.code} })` },
  held: (value, at) =>
    value.kind === "function" && {
      ...value,
      kind: "object",
      code: `new ${at.declare((name) => `class ${name} { m = ${value.code}; }`)}()`,
    },
  passedIn: (value, at) => {
    const type = value.kind === "function" && at.typeFor(value);
    const holder = type && at.declare((name) => `class ${name} { constructor(public m: ${type.code}) {} }`);
    return holder && { kind: "object", code: `new ${holder}(${value.code})` };
  },
  twinned: (value, at) => {
    if (value.kind !== "function") return undefined;
    const first = at.decoyFor(value).code;
    const twins = at.constant(`new ${at.declare((name) => `class ${name} { a = ${first}; m = ${first}; }`)}()`);
    at.write(`${twins}.a(0); ${twins}.m = ${value.code};`);
    return { kind: "object", code: twins, rigid: true };
  },
  curried: (value, at) =>
    value.kind === "function" && {
      ...value,
      code: `(function ${at.signature("curried").replace("(", "(_: 0, ")}).bind(null, 0)`,
    },
  completed: (value, at) => {
    if (value.kind !== "function") return undefined;
    const [part, rest] = [`{ m: ${value.code} }`, "{ go() {} }"];
    const forms = [`Object.assign(${rest}, ${part})`, `({ ...${part}, ...${rest} })`, `merge(${part}, ${rest})`];
    return { kind: "runner", rigid: true, code: pick(forms, at.variant) };
  },
  borrowing: (value, at) => {
    const lender = value.kind === "function" && at.decoyFor({ ...value, kind: "runner" });
    return lender && { kind: "runner", rigid: true, code: at.constant(`{ m: ${value.code}, go: ${lender.code}.go }`) };
  },
  asThis: (value, at) => {
    if (value.kind !== "function") return undefined;
    const go = at.declare((name) => `function ${name}(this: ${at.objectType()}) { this.m(0); }`);
    const object = at.constant(`{ m: ${value.code}, run: ${go} }`);
    at.write(`${object}.run();`);
    return { kind: "object", rigid: true, code: object };
  },
  asStatic: (value, at) => {
    const owner = value.kind === "function" && at.staticName && at.classFor({ ...value, kind: "object" });
    const view = owner && `Pick<typeof ${owner}, "${at.staticName}">`;
    if (view)
      at.write(
        `${at.declare((v) => `const ${v}: ${view} = { ${at.staticName}: ${value.code} };`)}.${at.staticName}(0);`,
      );
    return view && value;
  },
  installed: (value, at) => {
    const host = value.kind === "function" && at.decoyFor({ ...value, kind: "object" });
    return host && { ...host, code: at.declare((name) => `const ${name} = ${host.code}; ${name}.m = ${value.code};`) };
  },
  transplanted: (value, at) => {
    const host = isObject(value) && at.decoyFor(value);
    return (
      host && { ...host, code: at.declare((name) => `const ${name} = ${host.code}; ${name}.m = ${value.code}.m;`) }
    );
  },
  lent: (value, at) => {
    const lender = value.kind === "runner" && at.decoyFor(value);
    if (lender) at.write(`${lender.code}.go.call(${value.code});`);
    return lender && value;
  },

  borrowed: (value, at) => {
    const lender = value.kind === "runner" && at.decoyFor(value);
    return lender && at.declare((name) => `const ${name} = ${value.code}; ${name}.go = ${lender.code}.go;`);
  },

  patched: patching((object, replacement, at) => `${at.writable(object)}.m = ${replacement};`),
  patchedInside: patching(
    (object, replacement, at) => `((it: ${at.objectType()}) => { it.m = ${replacement}; })(${object});`,
  ),
  patchedByKey: patching((object, to, at) => `for (const key of ["m"] as const) ${at.writable(object)}[key] = ${to};`),
  patchedByAssign: patching((object, replacement) => `Object.assign(${object}, { m: ${replacement} });`),
  redefined: patching((object, to) => `Object.defineProperty(${object}, "m", { value: ${to}, writable: true });`),

  constructed: (value) => isClass(value) && { ...value, kind: instanceKind(value), code: `new (${value.code})(0)` },
  classAsObject: (value, at) => isClass(value) && at.staticName === "m" && { ...value, kind: "object", rigid: true },
};

/** Steps on a class that is known by its name, or held under the type of one. */
export const CLASS_STEPS: Record<string, Step> = {
  subclassed: (value, at) => at.isExtensible(value) && at.declare((name) => `class ${name} extends (${value.code}) {}`),
  extended: (value, at) =>
    at.isExtensible(value) && {
      kind: "runner class",
      rigid: true,
      code: at.declare((name) => `class ${name} extends (${value.code}) { go = () => { this.m(0); }; }`),
    },
  superCalled: (value, at) =>
    at.isExtensible(value) &&
    at.declare((c) => `class ${c} extends (${value.code}) { constructor${at.signature(c, "super(0); ")} }`),
  overridden: (value, at) =>
    at.isExtensible(value) &&
    !at.hasAccessors &&
    at.declare((name) => `class ${name} extends (${value.code}) { m = ${at.someFunction()}; }`),
  rebased: (value, at) => {
    if (!isClass(value)) return undefined;
    const base = at.declare(
      (name) => `const ${name}: new (n: number) => ${at.variant % 2 ? "Thing" : "object"} = ${value.code};`,
    );
    const heir = at.declare((name) => `class ${name} extends ${base} { own = 0; m${at.signature(name)} }`);
    return { kind: "object", rigid: true, code: `new ${heir}(0)` };
  },
  anonymousBase: (value, at) => {
    if (!isClass(value) || at.staticName) return undefined;
    const base = at.declare((name) => `const ${name}: new (n: number) => Thing = ${value.code};`);
    const heir = at.declare((name) => `class ${name} extends ${base} { go = () => {}; }`);
    return typed((code, type) => `same<${type}>(${code})`)({ kind: "runner class", code: heir }, at);
  },
  patchedSideways: (value, at) => {
    if (!at.isExtensible(value)) return undefined;
    const object = at.constant(`new ${at.declare((name) => `class ${name} extends (${value.code}) { side = 0; }`)}(0)`);
    at.write(`((it: { side: number; m: Fn }) => { it.m = ${at.someFunction()}; })(${object});`);
    return { kind: instanceKind(value), rigid: true, code: object };
  },
  handedOn: (value, at) =>
    at.isExtensible(value) && {
      kind: instanceKind(value),
      rigid: true,
      code: `new ${at.declare((name) => `class ${name} extends (${value.code}) { self() { return this; } }`)}(0).self()`,
    },
  selfPatched: (value, at) => {
    if (!at.isExtensible(value)) return undefined;
    const replacement = at.someFunction();
    const patch = at.choice % 2 ? `Object.assign(this, { m: ${replacement} });` : `this.m = ${replacement};`;
    return at.declare(
      (c) => `class ${c} extends (${value.code}) { constructor${at.signature(c, `super(0); ${patch} `)} }`,
    );
  },
  mixedIn: (value, at) => {
    if (!at.isExtensible(value)) return undefined;
    const member = at.variant % 3 === 0 ? "" : `m${at.signature("mixin")}`;
    const base = at.variant % 2 === 0 ? "object" : "Thing";
    const mixin = at.constant(
      `<T extends new (...all: any[]) => ${base}>(Base: T) => class extends Base { ${member} }`,
    );
    return { ...value, rigid: true, code: `${mixin}(${value.code})` };
  },
  prototypePatched: (value, at) => {
    if (!at.isExtensible(value)) return undefined;
    const name = at.constant(value.code);
    at.write(`${name}.prototype.m = ${at.someFunction()};`);
    return name;
  },
  staticPatched: (value, at) => {
    if (!at.isExtensible(value) || !at.staticName) return undefined;
    const name = at.constant(value.code);
    at.write(`${name}.${at.staticName} = ${at.someFunction()};`);
    return name;
  },
};

/** The steps through which the binder follows an object. After any other it only knows that the object escaped. */
export const FOLLOWED_STEPS = [
  ...["alias", "asserted", "exported", "variable", "annotated", "upcast", "argument", "injected", "narrowed"],
  ...["satisfying", "union", "narrowedUnion", "intersection", "constrained", "mapped", "tested", "constructed"],
];

export const STEPS = { ...EXACT_STEPS, ...CARRYING_STEPS, ...HIDING_STEPS, ...CHANGING_STEPS, ...CLASS_STEPS };
