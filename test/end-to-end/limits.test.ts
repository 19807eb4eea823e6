import { command } from "../cli/run-command";
import { printedDiagnostics } from "../support/printed-diagnostics";
import { linkedProject, tsconfig } from "../support/project";
import { defaultToolchain } from "../support/toolchains";

const HEAP = "--max-old-space-size=1024";

/** Constants `name0` to `name<length>`, each made from the one before. */
function chain(name: string, length: number, first: string, next: (previous: string) => string): string {
  const later = Array.from({ length }, (_, n) => `const ${name}${n + 1} = ${next(name + n)};`);
  return [`const ${name}0 = ${first};`, ...later].join(" ");
}

const CONSTANTS = [
  chain("doubled", 40, '"ab"', (text) => `${text} + ${text}`),
  chain("step", 100, "1", (number) => `${number} + 1`),
  chain("twice", 60, "1", (number) => `${number} + ${number}`),
  chain("far", 1200, "1", (number) => `${number} + 1`),
].join(" ");

const nested = (depth: number, open: string, close: string) => `${open.repeat(depth)}1${close.repeat(depth)}`;

const WITHIN = { step100: "101", twice60: String(2 ** 60), [`1${" + 1".repeat(900)}`]: "901" };
const TOO_LARGE = ["doubled40", "9n ** 999999999n", "1n << 999999999n"];
/** TypeScript itself cannot compile much more than these in an initializer. */
const TOO_DEEP = ["far1200", `1${" + 1".repeat(2000)}`];
const TOO_DEEP_TAGS = [
  ...[nested(20_000, "[", "]"), nested(20_000, "(", ")"), nested(20_000, "`${", "}`"), nested(20_000, "!", "")],
  ...[nested(20_000, "", " + 1"), nested(20_000, "1 ** ", ""), `Math${".a".repeat(20_000)}`],
];

/** Builds a function and a call of it for each parameter, and gives what each call passes and what is reported. */
function build(typescript: string, parameters: string[]) {
  const functions = parameters.map((parameter, n) => `export function f${n}(${parameter}) {} f${n}();`);
  const project = linkedProject({
    toolchain: { ...defaultToolchain, typescript },
    files: {
      "tsconfig.json": tsconfig({ lib: ["es5"], declaration: true, removeComments: true }),
      "src/main.ts": [CONSTANTS, ...functions].join("\n"),
    },
  });
  const output =
    typescript === "typescript"
      ? project.node(HEAP, "node_modules/ts-patch/bin/tspc.js").output
      : command(project.folder, ["build"], { NODE_OPTIONS: HEAP }).stdout;
  const [code, diagnostics] = [project.read("out/main.js"), printedDiagnostics(output)];
  return parameters.map((_, n) => ({
    passes: new RegExp(`^f${n}\\((.*)\\);$`, "m").exec(code)[1],
    reports: diagnostics
      .filter(({ line }) => line === n + 2)
      .map(({ rule, message }) => `${rule}: ${/\w+ limit/.exec(message)}`),
  }));
}

describe.each(["typescript", "typescript-7"])("with %s and a heap of 1 GB", (typescript) => {
  const folded = Object.values(WITHIN).map((passes) => ({ passes, reports: [] }));

  test("a tag folds within the limits, and is a named error past them", () => {
    const tooDeep = [...TOO_DEEP, ...TOO_DEEP_TAGS];
    const tags = [...Object.keys(WITHIN), ...TOO_LARGE, ...tooDeep].map(
      (text) => `/** @default ${text} */ x?: unknown`,
    );
    expect(build(typescript, tags)).toEqual([
      ...folded,
      ...TOO_LARGE.map(() => ({ passes: "", reports: ["non-constant-default: size limit"] })),
      ...tooDeep.map(() => ({ passes: "", reports: ["non-constant-default: nesting limit"] })),
    ]);
  });

  test("an initializer folds within the limits, and stays with its callee past them", () => {
    const past = [
      ...TOO_LARGE,
      ...TOO_DEEP,
      nested(200, "[", "]"),
      ...(typescript === "typescript" ? [] : [nested(20_000, "(", " + 1)")]),
    ];
    const initializers = [...Object.keys(WITHIN), ...past].map((text) => `x: unknown = ${text}`);
    expect(build(typescript, initializers)).toEqual([...folded, ...past.map(() => ({ passes: "", reports: [] }))]);
  });
});

test.each([
  ["typescript", `export function f(x = ${nested(20_000, "[", "]")}) {}`, "nests too deeply for TypeScript's parser"],
  ["typescript-7", "const n = 1e20;", "Put a line of comment above it"],
])("build names a file that %s itself cannot read", (typescript, source, expected) => {
  const project = linkedProject({ toolchain: { ...defaultToolchain, typescript }, files: { "src/main.ts": source } });
  const { status, stderr } = command(project.folder, ["build"], { NODE_OPTIONS: HEAP });
  expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^error: .*main\\.ts: .*${expected}.*\n$`))]);
});
