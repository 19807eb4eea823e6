import { printedDiagnostics } from "../support/printed-diagnostics";
import { fullEntry, linkedProject, tsconfig, type Project } from "../support/project";
import { toolchains } from "../support/toolchains";

/** One project, with or without declarations, or the same folders as three: app -> mid -> lib. */
export type Layout = "plain" | "declarations" | "references";

const settings = (options = {}) =>
  tsconfig({ lib: ["es5"], target: "es2015", plugins: [{ ...fullEntry, ...options }] }, { include: undefined });

const sources = {
  "tsconfig.base.json": settings(),
  "node_modules/vendor/package.json": '{ "name": "vendor", "version": "1.0.0" }',
  "node_modules/vendor/index.d.ts": "export declare function fetch(/** @default 100 */ timeout?: number): void;",
  "src/lib/limits.ts": "export const LIMIT: number = 10;\nexport const PORT = 80;\nexport function idle() {}",
  "src/lib/api.ts": `import { LIMIT } from "./limits";
export { PORT } from "./limits";
export function greet(times = 1) { return times; }
export function sized(size = LIMIT) { return size; }
export interface Mailer { send(/** @default "soon" */ when?: string): void; }
export class Shape { draw(color = "black") { return color; } }
export function make() { return new (class { run(speed = 50) { return speed; } })(); }`,
  "src/lib/direct.ts": 'import { greet } from "./api";\nexport const direct = greet();',
  "src/mid/barrel.ts": 'export * from "../lib/api";',
  "src/app/main.ts": 'import { greet, sized } from "../mid/barrel";\nexport const results = [greet(), sized()];',
  "src/app/typed.ts":
    'import type { Mailer } from "../mid/barrel";\nexport const use = (mailer: Mailer) => mailer.send();',
  "src/app/inferred.ts": 'import { make } from "../mid/barrel";\nexport const made = make();\nmade.run();',
  "src/app/server.ts": 'import { PORT } from "../mid/barrel";\nexport function listen(port = PORT) {}\nlisten();',
  "src/app/circle.ts": 'import { Shape } from "../mid/barrel";\nexport class Circle extends Shape {}',
  "src/app/drawing.ts":
    'import type { Circle } from "./circle";\nexport const draw = (circle: Circle) => circle.draw();',
  "src/app/client.ts": 'import { fetch } from "vendor";\nfetch();',
};

export interface Step {
  name: string;
  file: string;
  from: string | RegExp;
  to: string;
  /** An output and a text that it has after the edit. A step without one touches no default. */
  shows?: [string, string];
  /** The diagnostics after the edit. */
  reports?: string[];
}

const api = "src/lib/api.ts";
const edit = (name, file, from, to, shows?, reports?): Step => ({ name, file, from, to, shows, reports });
const configure = (name, options, shows, reports?) =>
  edit(name, "tsconfig.base.json", /[^]+/, settings(options), shows, reports);
const mismatchFails = { rules: { "default-mismatch": "error" } };
const override = 'Shape { override draw(color = "red") { return color; } }';

export const upgrade = edit("an upgraded library", "node_modules/vendor/index.d.ts", "100", "200", [
  "app/client.js",
  "(200)",
]);

// prettier-ignore
export const steps = [
  edit("a changed body", api, "return times;", "return times + 1;"),
  edit("a changed default", api, "times = 1", "times = 2", ["app/main.js", "greet)(2)"]),
  edit("a second change", api, "times = 2", "times = 3", ["lib/direct.js", "greet)(3)"]),
  edit("a change back", api, "times = 3", "times = 1", ["app/main.js", "greet)(1)"]),
  edit("a constant whose type hides its value", "src/lib/limits.ts", "= 10", "= 20", ["app/main.js", "sized)(20)"]),
  edit("that constant changed again", "src/lib/limits.ts", "= 20", "= 30", ["app/main.js", "sized)(30)"]),
  edit("a comment that moves every default", api, /^/, "// The API.\n"),
  edit("a constant that the caller's own default names", "src/lib/limits.ts", "80", "81", ["app/server.js", "listen(81)"]),
  edit("a new export without defaults", api, /$/, "\nexport function added(a: number) { return a; }"),
  edit("a tag behind import type", api, '"soon"', '"now"', ["app/typed.js", 'send("now")']),
  edit("a default in an inferred type", api, "= 50", "= 60", ["app/inferred.js", "run(60)"]),
  edit("a new overload", api, "export function greet", "export function greet(): number;\nexport function greet(times?: number): number;\n$&", ["app/main.js", "greet)()"]),
  upgrade,
  edit("a new override", "src/app/circle.ts", "Shape {}", override, ["app/drawing.js", 'draw("red")'], ["warning default-mismatch"]),
  configure("a rule made an error", mismatchFails, ["app/main.js", "sized)(30)"], ["error default-mismatch"]),
  edit("an error mended in another file", api, '"black"', '"red"', ["lib/api.js", '"red"']),
  configure("another choice of what to bind", { bind: "tagged" }, ["app/main.js", "sized)()"]),
];

function configs(layout: Layout, compilerOptions: object) {
  const config = (base, options, rest) =>
    JSON.stringify({ extends: base, compilerOptions: { ...options, ...compilerOptions }, ...rest });
  if (layout !== "references") {
    const declaration = layout === "declarations";
    return { "tsconfig.json": config("./tsconfig.base.json", { declaration }, { include: ["src"] }) };
  }
  const project = (name, ...upstream) => [
    `src/${name}/tsconfig.json`,
    config(
      "../../tsconfig.base.json",
      { composite: true, declarationMap: true, rootDir: ".", outDir: `../../out/${name}` },
      { references: upstream.map((other) => ({ path: `../${other}` })) },
    ),
  ];
  return {
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "src/app" }] }),
    ...Object.fromEntries([project("lib"), project("mid", "lib"), project("app", "mid")]),
  };
}

/** Set REBUILD_TYPESCRIPT=5.4 or 5.9 to run the same steps on an older compiler. */
export const toolchain = toolchains.find(
  ({ typescriptVersion }) => typescriptVersion === process.env.REBUILD_TYPESCRIPT,
);

export function startProject(layout: Layout, compilerOptions = {}): Project {
  return linkedProject({ toolchain, files: { ...sources, ...configs(layout, compilerOptions) } });
}

export function edited(project: Project, { file, from, to }: Step): Record<string, string> {
  const text = project.read(file).replace(from, to);
  if (text === project.read(file)) throw new Error(`${file} has no ${from}.`);
  return { [file]: text };
}

/** What a build left on disk and reported. */
export function resultOf(project: Project, output: string) {
  const files = Object.entries(project.readAll()).filter(([name]) => !name.endsWith(".tsbuildinfo"));
  return { files: Object.fromEntries(files), diagnostics: printedDiagnostics(output) };
}

/** A project that has never been built, in another folder, after some edits. */
export function freshProject(layout: Layout, edits: Step[]): Project {
  const project = startProject(layout);
  for (const step of edits) project.write(edited(project, step));
  return project;
}
