import { type Arguments, argumentsFor, invoke } from "./calls";
import { type Call, type Release, type Scene, type Type, pick } from "./model";
import { type Parameter, declare, method, parametersOf, report, topLevel } from "./signatures";
import { type Piece, type Text, both, either, join } from "./text";

/** One call, ready to be placed. */
export interface Use {
  value: Text;
  /** A statement that has to come before it, and a declaration that it needs. */
  setup?: Text;
  declared?: Text;
  written: Arguments;
  features: string[];
}

export interface Staged {
  /** The declarations, from the base down. Each is one line. */
  layers: Text[][];
  use(call: Call, id: string): Use;
}

/** Gives the release that a layer is written for. What the application declares is always of the first. */
type Releases = (layer: number) => Release;

const EXPORT = either("export", "public");
const PUBLIC = either("", "public ");
const BASE = either("super", "base");

function heritage(base: string | undefined, interfaces: string[] = []): Text {
  const all = [...(base ? [base] : []), ...interfaces];
  return either(
    (base ? ` extends ${base}` : "") + (interfaces.length > 0 ? ` implements ${interfaces.join(", ")}` : ""),
    all.length > 0 ? ` : ${all.join(", ")}` : "",
  );
}

/** An expression with `value` in it, whose static type is `type`. */
function receiverOf({ receiver }: Call, type: string, value: Piece): { object: Text; setup?: Text } {
  if (receiver === "effect") return { object: both`step<${type}>("receiver", ${value})` };
  if (receiver === "cast") return { object: either(both`((${value}) as ${type})`.ts, both`((${type})(${value}))`.cs) };
  return { object: both`held`, setup: both`${either(`const held: ${type}`, `${type} held`)} = ${value}; ` };
}

function functionScene(scene: Scene, id: string, releases: Releases): Staged {
  const parameters = parametersOf(scene, scene.declarations[0]!, releases(0));
  const [name, list, result] = [`run${id}`, declare(parameters, true), report(`run v${releases(0)}`, parameters)];
  const asFunction = topLevel(name, list, result);
  const [declared, callee] = pick<[Text, string]>(
    [
      [asFunction, name],
      [either(`export const ${name} = (${list.ts}) => ${result.ts};`, asFunction.cs), name],
      [
        both`${EXPORT} class Tools${id} { ${method(both`${PUBLIC}static `, name, list, result)} }`,
        `Tools${id}.${name}`,
      ],
    ],
    scene.form,
  );
  return {
    layers: [[declared]],
    use(call) {
      const written = argumentsFor(parameters, call);
      return { value: invoke(callee, written), written, features: ["function"] };
    },
  };
}

/** Two interfaces, a class that implements both, and two levels of subclasses that may override. */
function hierarchyScene(scene: Scene, id: string, releases: Releases): Staged {
  const name = `act${id}`;
  const isAbstract = scene.form % 3 === 1;
  const overrides = [true, isAbstract || scene.form % 4 !== 0, scene.form % 5 > 1];
  const interfaces = ["First", "Second"].map((word, index) => ({
    type: word + id,
    parameters: parametersOf(scene, scene.declarations[index]!, releases(0)),
  }));
  // A parameter stays with its callee where a look-alike may arrive with no warning: one whose base is in a library,
  // or one with no default. C# has no look-alikes, and a private member rules them out.
  const isNominal = scene.published > 1 || scene.declarations.slice(2).some(({ isBare }) => isBare);
  const classes: { type: string; parameters: Parameter[]; declared: Text }[] = [];
  ["Base", "Middle", "Leaf"].forEach((word, level) => {
    const [declaration, release, parent] = [scene.declarations[2 + level]!, releases(1 + level), classes.at(-1)];
    const parameters = overrides[level]
      ? parametersOf(scene, declaration, release, declaration.isBare)
      : parent!.parameters;
    const hasBody = level > 0 || !isAbstract;
    const modifier = parent ? "override " : hasBody ? either("", "virtual ") : "abstract ";
    const result = hasBody ? report(`${word} v${release}`, parameters) : undefined;
    const member = overrides[level]
      ? method(both`${PUBLIC}${modifier}`, name, declare(parameters, hasBody), result)
      : "";
    const bases = heritage(parent?.type, parent ? [] : interfaces.map(({ type }) => type));
    const brand = either(isNominal ? `private is${word} = true; ` : "", "");
    const declared = both`${EXPORT} ${hasBody ? "" : "abstract "}class ${word}${id}${bases} { ${brand}${member} }`;
    classes.push({ type: word + id, parameters, declared });
  });
  const contracts = interfaces.map(
    ({ type, parameters }) => both`${EXPORT} interface ${type} { ${method(both``, name, declare(parameters, false))} }`,
  );
  const concrete = classes.slice(Number(isAbstract));
  return {
    layers: [contracts, ...classes.map(({ declared }) => [declared])],
    use(call, callId) {
      const target = pick(concrete, call.target);
      if (call.receiver === "this" || call.receiver === "super") {
        const written = argumentsFor(target.parameters, call);
        const inner = invoke(both`${call.receiver === "this" ? "this" : BASE}.${name}`, written);
        const declared = both`class Heir${callId}${heritage(target.type)} { ${method(PUBLIC, "inner", both``, inner)} }`;
        return { declared, value: both`new Heir${callId}().inner()`, written, features: [`through ${call.receiver}`] };
      }
      const view = pick([...interfaces, ...classes.slice(0, classes.indexOf(target) + 1)], call.view);
      const written = argumentsFor(view.parameters, call);
      const { object, setup } = receiverOf(call, view.type, `new ${target.type}()`);
      const dot = call.receiver === "optional" && written.named.length === 0 ? "?." : ".";
      const other = view.parameters === target.parameters ? "own class" : "base class, overridden";
      const features = [interfaces.includes(view) ? "interface" : other];
      return { value: invoke(both`${object}${dot}${name}`, written), setup, written, features };
    },
  };
}

function constructorScene(scene: Scene, id: string, releases: Releases): Staged {
  const parameters = parametersOf(scene, scene.declarations[0]!, releases(0));
  const type = `Made${id}`;
  const head = either("text: string; constructor", `public string text; public ${type}`);
  const body = both`{ this.text = ${report(`new v${releases(0)}`, parameters)}; }`;
  return {
    layers: [[both`${EXPORT} class ${type} { ${head}(${declare(parameters, true)}) ${body} }`]],
    use(call, callId) {
      if (call.receiver !== "super" && call.receiver !== "this") {
        const written = argumentsFor(parameters, call);
        return { value: both`${invoke(type, written, "new ")}.text`, written, features: ["constructor"] };
      }
      // `super` is no value, so it cannot be given to `named`.
      const written = argumentsFor(parameters, { ...call, names: undefined });
      const { ts, cs } = invoke(BASE, written);
      const member = either(`constructor() { ${ts}; }`, `public Heir${callId}() : ${cs} {}`);
      const declared = both`class Heir${callId}${heritage(type)} { ${member} }`;
      return { declared, value: both`new Heir${callId}().text`, written, features: ["base constructor"] };
    },
  };
}

/** Two delegate types, which hold a function with defaults of its own, or a lambda. */
function delegateScene(scene: Scene, id: string, releases: Releases): Staged {
  const delegates = ["Action", "Handler"].map((word, index) => {
    const declaration = scene.declarations[index]!;
    // mcs wrongly refuses caller attributes on a delegate's parameters.
    const defaults = declaration.defaults.map((one) => ({ ...one, isCallerInformation: false }));
    const parameters = parametersOf(scene, { ...declaration, defaults }, releases(0));
    const [type, list] = [word + id, declare(parameters, false)];
    const ts = index === 0 ? `type ${type} = (${list.ts}) => string;` : `interface ${type} { (${list.ts}): string }`;
    return { type, parameters, declared: both`${EXPORT} ${either(ts, `delegate string ${type}(${list.cs});`)}` };
  });
  const own = parametersOf(scene, scene.declarations[2]!, releases(1), scene.declarations[2]!.isBare);
  const name = `handle${id}`;
  const lambda = both`(${join(own.map((_, index) => `p${index}`))}) => show("lambda", ${join(own.map((_, index) => `p${index}`))})`;
  return {
    layers: [
      delegates.map(({ declared }) => declared),
      [topLevel(name, declare(own, true), report(`handle v${releases(1)}`, own))],
    ],
    use(call) {
      const { type, parameters } = pick(delegates, call.view);
      const written = argumentsFor(parameters, call);
      const { object, setup } = receiverOf(call, type, pick<Piece>([name, lambda], call.target));
      return { value: invoke(object, written), setup, written, features: ["delegate"] };
    },
  };
}

/** Overloads that differ in their first type. Each may have a twin that takes its first few parameters, and no defaults. */
function overloadScene(scene: Scene, id: string, releases: Releases): Staged {
  const name = `choose${id}`;
  const required = scene.required.slice(1);
  const groups = (["int", "string", "bool"] as Type[]).slice(0, 1 + (scene.form % 3)).map((first, index) => {
    const declaration = scene.declarations[index]!;
    const full = parametersOf({ ...scene, required: [first, ...required] }, declaration, releases(0));
    const { value, change } = scene.declarations[index + 1]!.defaults[0]!;
    const length = 1 + required.length + (value % scene.optional.length);
    const twin = full.slice(0, length).map(({ name, type }) => ({ name, type }));
    // A twin is there from the start, or comes with the second release.
    const hasTwin = change < 2 || releases(0) === 2;
    return { full, twin, hasTwin, all: !hasTwin ? [full] : change === 1 ? [twin, full] : [full, twin] };
  });
  const isMethod = scene.form % 2 === 1;
  const all = groups.flatMap((group) => group.all);
  const label = `choose v${releases(0)}`;
  const keyword = isMethod ? "" : "export function ";
  const ts = [
    ...all.map((parameters) => `${keyword}${name}(${declare(parameters, false).ts}): string;`),
    `${keyword}${name}(...values: unknown[]) { return show("${label}", ...values); }`,
  ].join(" ");
  const modifiers = either("", isMethod ? "public " : "public static ");
  const { cs } = join(
    all.map((parameters) => method(modifiers, name, declare(parameters, true), report(label, parameters))),
    " ",
  );
  const declared = isMethod
    ? both`${EXPORT} class Chooser${id} { ${either(ts, cs)} }`
    : either(ts, `public static partial class Top { ${cs} }`);
  return {
    layers: [[declared]],
    use(call) {
      const { full, twin, hasTwin } = pick(groups, call.view);
      const written = argumentsFor(full, call);
      const isTie =
        written.omitted.map(({ name }) => name).join() ===
        full
          .slice(twin.length)
          .map(({ name }) => name)
          .join();
      const features = [isTie && hasTwin ? "overload, tie-break" : "overload"];
      return { value: invoke(isMethod ? `new Chooser${id}().${name}` : name, written), written, features };
    },
  };
}

const KINDS = {
  function: functionScene,
  hierarchy: hierarchyScene,
  constructor: constructorScene,
  delegate: delegateScene,
  overloads: overloadScene,
};

export function stage(scene: Scene, id: string, releases: Releases): Staged {
  return KINDS[scene.kind](scene, id, releases);
}
