import { installedProject } from "../../support/packed-install";
import { fullEntry, tsconfig, type Files } from "../../support/project";

export const appConfig = (entry = {}) =>
  tsconfig({
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es5"],
    sourceMap: true,
    plugins: [{ ...fullEntry, ...entry }],
  });

export const mailer = (value) => `import type { RETRIES } from "./limits";
export interface Mailer { send(to: string, /** @default ${value} */ retries?: number): string; }
`;

const plugIn = (body) => `import { tools } from "./tools";\n${body}\nexport default tools;\n`;

/** Laid out as Vite's templates are. No bundler ever loads mailer.ts or limits.ts. */
export const appFiles = {
  "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
  "tsconfig.app.json": appConfig(),
  "src/limits.ts": "export const RETRIES = 5;\n",
  "src/mailer.ts": mailer("3"),
  "src/tools.ts": `export const tools = { greet(greeting = "Hello") { return greeting; } };\n`,
  "src/plug-in.ts": plugIn(""),
  "src/report.ts": `import type { Mailer } from "./mailer";
import "./plug-in";
import { tools } from "./tools";
const mailer: Mailer = { send: (to, retries) => to + " " + retries };
export default [mailer.send("ada"), tools.greet(), "marker".toUpperCase()].slice(0, 2).join(" ");
`,
  "src/main.ts": `import report from "./report";\nconsole.log(report);\n`,
};

const prints = (text) => ({ prints: text, errors: [] });

export const firstResult = prints("ada 3 Hello");

/** Each changes what report.ts gives, and none touches it. They build on one another. */
export const edits: [string, Files, object][] = [
  ["a default reached only through import type", { "src/mailer.ts": mailer("RETRIES") }, prints("ada 5 Hello")],
  ["a constant that the default names", { "src/limits.ts": "export const RETRIES = 7;\n" }, prints("ada 7 Hello")],
  [
    "a reassignment in a file that no binding read",
    { "src/plug-in.ts": plugIn(`tools.greet = (greeting = "Yo") => greeting;`) },
    prints("ada 7 Yo"),
  ],
  [
    "an error in a file that it never loads",
    { "src/mailer.ts": mailer("Date.now()") },
    { errors: [expect.stringMatching(/src\/mailer\.ts\(2,\d+\): .*\[non-constant-default\]/)] },
  ],
  ["the error's repair", { "src/mailer.ts": mailer("8") }, prints("ada 8 Yo")],
  ["changed options", { "tsconfig.app.json": appConfig({ exclude: ["src/report.ts"] }) }, prints("ada undefined Yo")],
];

export function installedApp(tools: string[], files: Files = {}) {
  return installedProject({ type: "module", tools, files: { ...appFiles, ...files } });
}
