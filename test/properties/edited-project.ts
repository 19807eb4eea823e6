import { fullEntry } from "../support/project";

// A project whose every part has a few variants. An edit picks another variant, so any sequence of edits makes sense.

const tag = (value: string) => `/** @default ${value} */ `;

/** The variants of each part. `undefined` is a file that does not exist. */
// prettier-ignore
export const PARTS = {
  // Defaults and tags.
  greet: ["times = 1", "times = 2", "times = LIMIT", "times = clock()", "times?: number", "/** @lateBound */ times = 1", `${tag("7")}times?: number`, `${tag("7")}times = 8`],
  greetBody: ["return times;", "return times && times + 1;", "return arguments.length;"],
  greetOverloads: ["", "export function greet(): unknown;\nexport function greet(times?: number): unknown;", `export function greet(${tag("9")}times?: number): unknown;`],
  mailer: [tag('"soon"'), tag('"now"'), tag("NAME"), "", tag("5"), tag("clock()"), "/** @callerMemberName */ "],
  handler: [tag("[1]"), tag("[1, LIMIT]"), tag("[Level.High]"), ""],
  shape: ['color = "black"', 'color = "red"', "color = NAME", '/** @lateBound */ color = "black"'],
  shapeSize: ["1", "2", "Limits.SIZE", "TABLE.rows"],
  inferred: ["50", "60", "LIMIT"],
  connect: ["host: string, port = PORT, retries = 3", "host: string, retries = 3, port = PORT", "host: string, port = PORT, tries = 3", "host: string, port = 1, secure = true, retries = 3"],
  log: ["callerLineNumber", "callerColumnNumber", "default 0", "callerLineNumbr"],
  // Constants, and the routes to them.
  base: ["const BASE: number = 5", "const BASE: number = 6", "const BASE = 5", "let BASE: number = 5"],
  port: ["80", "81", "VENDOR_PORT"],
  own: ["1", "2"],
  name: ['"ada"', '"red"'],
  level: ["High = 1", "High = 2", "Low, Middle, High"],
  size: ["static readonly SIZE: number = 3", "static readonly SIZE: number = 4", "static SIZE: number = 3"],
  table: ["{ rows: 1 } as const", "{ rows: 2 } as const", "{ rows: 1 }"],
  barrel: ['export * from "../lib/api";', 'export * from "../lib/api";\nexport { greet } from "../lib/spare";', 'export * from "../lib/api";\nimport { greet as real } from "../lib/api";\nexport const greet = real;', 'export * from "../lib/api";\nimport { greet as real } from "../lib/api";\nexport let greet = real;'],
  // Overrides, look-alikes and reassignments.
  circle: ["", 'override draw(color = "red") { return color; }', 'override draw(color = "black") { return color; }', "override draw(color?: string) { return `${color}`; }"],
  square: ["", 'override draw(color = "blue") { return color; }'],
  lookAlike: [undefined, 'paint(new Sketch());', "[new Sketch()].map(paint);", "new Sketch();"].map((use) => use && `import { paint } from "./drawing";\nclass Sketch { size = 0; draw(color = "grey") { return color; } }\n${use}`),
  implementer: [undefined, 'when = "late"', 'when = "soon"'].map((parameter) => parameter && `import type { Mailer } from "../mid/barrel";\nexport class Post implements Mailer { send(${parameter}) {} }`),
  reassignment: [undefined, "tools.run = (speed = 2) => speed;", 'Shape.prototype.draw = (color = "pink") => color;', "tools.run(1);"].map((line) => line && `import { Shape, tools } from "../mid/barrel";\n${line}`),
  libraryReassignment: [undefined, 'import { tools } from "./api";\ntools.run = (speed = 3) => speed;'],
  // Other files that come and go.
  augmentation: [undefined, "1", "2"].map((value) => value && `export {};\ndeclare module "../lib/api" { interface Pager { send(${tag(`"augmented ${value}"`)}when?: string): void; } }`),
  ambient: ["1", "2", "3"].map((value) => `declare function beep(${tag(value)}times?: number): void;`),
  nearer: [undefined, "export function choose(which = 1) { return which; }", "export function choose(which = 3) { return which; }"],
  client: ['import { fetch } from "vendor";\nfetch();', undefined, 'import { fetch } from "vendor";\n\nfetch();\nfetch();', 'import { fetch } from "vendor";\nfetch(1);'],
  // Lines that move, and mistakes.
  apiHeader: ["", "// The API.\n", "export function added(a: number) { return a; }\n"],
  mainHeader: ["", "\n\n", "/* moved */ "],
  mistake: [undefined, undefined, undefined, 'export const wrong: number = "text";', "export const broken = ;"],
  // An installed library.
  vendorDefault: [tag("100"), tag("200"), tag("VENDOR_PORT"), "", "/** @lateBound */ "],
  vendorPort: ["8080", "8081"],
  vendorVersion: ["1.0.0", "1.1.0"],
  // Settings.
  options: [{}, {}, { bind: "tagged" }, { exclude: ["**/main.ts"] }, { manifest: false }, { rules: { "default-mismatch": "error" } }, { rules: { "default-mismatch": "off", "late-default": "warning" } }, { rules: { "public-default": "error" } }, { bnid: "all" }],
  settings: [{}, { removeComments: true }, { sourceMap: true }, { isolatedModules: true }, { noEmitOnError: true }],
};

export type Part = keyof typeof PARTS;

/** Each part's variant, by its index. */
export type State = Record<Part, number>;

/** One project, with or without declarations, or the same folders as three: app -> mid -> lib. */
export type Layout = "plain" | "declarations" | "references";

/** All that the compiler needs of a default library. Parsing a real one would take longer than the build. */
const LIBRARY = `interface Array<T> { length: number; [index: number]: T; map(each: (item: T) => unknown): unknown; }
interface ReadonlyArray<T> { readonly length: number; readonly [index: number]: T; }
interface IArguments { length: number; }
interface Boolean {} interface Function {} interface CallableFunction {} interface NewableFunction {}
interface Number {} interface Object {} interface RegExp {} interface String {}
type Readonly<T> = { readonly [Key in keyof T]: T[Key] };
type Record<Key extends keyof any, T> = { [One in Key]: T };
declare function clock(): number;`;

export function filesOf(state: State, layout: Layout): Record<string, string> {
  const part = Object.fromEntries(Object.entries(state).map(([name, index]) => [name, PARTS[name][index]]));
  const files = {
    ...configs(layout, { ...part.settings, plugins: [{ ...fullEntry, ...part.options }] }),
    "library.d.ts": LIBRARY,
    "node_modules/vendor/package.json": JSON.stringify({ name: "vendor", version: part.vendorVersion }),
    "node_modules/vendor/port.d.ts": `export declare const VENDOR_PORT = ${part.vendorPort};`,
    "node_modules/vendor/index.d.ts": `import { VENDOR_PORT } from "./port";
export { VENDOR_PORT };
export declare function fetch(${part.vendorDefault}timeout?: number): void;`,
    "src/lib/base.ts": `export ${part.base};\nexport const NAME: string = ${part.name};`,
    "src/lib/limits.ts": `import { VENDOR_PORT } from "vendor";
import { BASE } from "./base";
export * from "./base";
export const LIMIT: number = BASE * 2;
export const PORT = ${part.port};
export enum Level { ${part.level} }
export class Limits { ${part.size}; }
export const TABLE = ${part.table};`,
    "src/lib/api.ts": `${part.apiHeader}import { LIMIT, Limits, NAME, PORT, TABLE } from "./limits";
import type { Level } from "./limits";
export { Level, PORT } from "./limits";
${part.greetOverloads}
export function greet(${part.greet}) { ${part.greetBody} }
export function connect(${part.connect}) {}
export function log(text: string, /** @${part.log} */ place = 0, /** @callerFilePath */ file = "") {}
export interface Mailer { send(${part.mailer}when?: string): void; }
export interface Pager { send(${part.mailer}when?: string): void; }
export type Handler = (${part.handler}codes?: number[]) => void;
export class Shape { constructor(public size = ${part.shapeSize}) {} draw(${part.shape}) { return color; } }
export function make() { return new (class { run(speed = ${part.inferred}) { return speed; } })(); }
export const tools = { run(speed = ${part.inferred}) { return speed; } };`,
    "src/lib/spare.ts": "export function greet(times = 40) { return times; }",
    "src/lib/direct.ts": 'import { greet, tools } from "./api";\nexport const direct = [greet(), tools.run()];',
    "src/lib/patch.ts": part.libraryReassignment,
    "src/mid/barrel.ts": part.barrel,
    "src/mid/square.ts": `import { Shape } from "../lib/api";\nexport class Square extends Shape { ${part.square} }`,
    "src/app/main.ts": `import { Shape, greet, log, tools } from "../mid/barrel";
${part.mainHeader}log("up");
export const results = [greet(), tools.run(), new Shape().size, beep()];`,
    "src/app/typed.ts": `import type { Handler, Mailer, Pager } from "../mid/barrel";
export const use = (mailer: Mailer, handler: Handler) => [mailer.send(), handler()];
export function page(pager: Pager) { pager.send(); }`,
    "src/app/inferred.ts": 'import { make } from "../mid/barrel";\nexport const made = make();',
    "src/app/own.ts": `export const OWN: number = ${part.own};`,
    "src/app/contract.d.ts": `import { OWN } from "./own";
export interface Timer { start: (${tag("OWN")}delay?: number) => void; }`,
    // Its declarations show other files' parameters, with their tags. Pager is not here, since tsc alone leaves
    // such a declaration stale when an augmentation is deleted.
    "src/app/borrowed.ts": `import { fetch } from "vendor";
import { type Mailer, greet, tools } from "../mid/barrel";
import type { Timer } from "./contract";
export const borrow = (mailer: Mailer, timer: Timer) => ({ ...mailer, ...timer });
export const copies = { ...tools, fetch, greet } as const;`,
    "src/app/far.ts": 'import { made } from "./inferred";\nmade.run();',
    "src/app/server.ts": `import { Level, PORT } from "../mid/barrel";
export function listen(port = PORT, level = Level.High) {}
listen();`,
    "src/app/named.ts": `import { named, parametersOf } from "ts-inline-defaults/macros";
import { connect } from "../mid/barrel";
named(connect, { retries: clock(), host: "db" + clock() });
export const count = parametersOf(connect).length;`,
    "src/app/circle.ts": `import { Square } from "../mid/square";\nexport class Circle extends Square { ${part.circle} }`,
    "src/app/drawing.ts": `import type { Shape } from "../mid/barrel";
import type { Circle } from "./circle";
export function paint(shape: Shape) { return shape.draw(); }
export function outline(circle: Circle) { return circle.draw(); }`,
    "src/app/choice/index.ts": "export function choose(which = 2) { return which; }",
    "src/app/choice.ts": part.nearer,
    "src/app/chooser.ts": 'import { choose } from "./choice";\nchoose();',
    "src/app/ambient.d.ts": part.ambient,
    "src/app/augmentation.ts": part.augmentation,
    "src/app/client.ts": part.client,
    "src/app/mistake.ts": part.mistake,
    "src/app/patch.ts": part.reassignment,
    "src/app/post.ts": part.implementer,
    "src/app/sketch.ts": part.lookAlike,
  };
  return Object.fromEntries(Object.entries(files).filter(([, text]) => text !== undefined));
}

function configs(layout: Layout, settings: object): Record<string, string> {
  const common = { target: "es2022", module: "nodenext", noLib: true, types: [], strict: true, skipLibCheck: true };
  const base = { "tsconfig.base.json": JSON.stringify({ compilerOptions: { ...common, ...settings } }) };
  const config = (root: string, compilerOptions: object, rest: object) =>
    JSON.stringify({
      extends: `${root}/tsconfig.base.json`,
      compilerOptions,
      files: [`${root}/library.d.ts`],
      ...rest,
    });
  if (layout !== "references") {
    const options = { rootDir: "src", outDir: "out", declaration: layout === "declarations" };
    return { ...base, "tsconfig.json": config(".", options, { include: ["src"] }) };
  }
  const project = (name: string, ...upstream: string[]) => [
    `src/${name}/tsconfig.json`,
    config(
      "../..",
      { composite: true, declarationMap: true, rootDir: ".", outDir: `../../out/${name}` },
      { include: ["."], references: upstream.map((other) => ({ path: `../${other}` })) },
    ),
  ];
  return {
    ...base,
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "src/app" }] }),
    ...Object.fromEntries([project("lib"), project("mid", "lib"), project("app", "mid")]),
  };
}
