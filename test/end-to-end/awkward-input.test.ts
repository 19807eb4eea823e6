import fs from "node:fs";
import { command } from "../cli/run-command";
import { defaultToolchain } from "../support/toolchains";
import { fullEntry, linkedProject, tsconfig } from "../support/project";

const library = (retries: number) => `// Café, ±5 °C.
export interface Mailer {
  send(
    to: string, // Where to.
    /**
     * How often.
     * @default ${retries} +
     *   1
     */
    retries?: number,
  ): void;
}
`;

const MAIN = `// Café, ±5 °C.
import type { Mailer } from "lib";
/* Café */ declare const mailer: Mailer;
export function log(
  value: unknown,
  /**
   * Its text.
   * @callerArgumentExpression value
   */
  text = "",
  /** @callerLineNumber */ line = 0,
  /** @callerColumnNumber */ column = 0,
  /** @callerFilePath */ file = "",
  /** @default [1,
   * 2] */ sizes?: number[],
  level = 2 * 3,
) {}
/* ± */ type Erased = 0; log(1 +
2);
mailer.send("ada");
`;

const EXCLUDED = "(old) [1]/skipped.ts";
const SOURCE = "dé jà {a,b}/[id].ts";

/** The entry stands in a base tsconfig. The one in `fresh` lacks it. */
const FILES = {
  "tsconfig.json": `// Café.\n{\n  "extends": "./shared settings/base", /* The entry. */\n  "include": ["src",],\n}\n`,
  "shared settings/base.json": `// Café.\n${tsconfig({
    ...{ rootDir: "../src", outDir: "../out", declaration: true, lib: ["es5"] },
    plugins: [{ ...fullEntry, exclude: ["src/(old) [1]"] }],
  }).replace(/\n}$/, ",\n}")}`,
  [`src/${SOURCE}`]: MAIN,
  [`src/${EXCLUDED}`]: "export function skipped(x = 1) {}\nskipped();\n",
  "node_modules/lib/index.d.ts": library(2),
  "next/index.d.ts": library(4),
  "fresh/tsconfig.json": `// Café.\n{\n  "compilerOptions": {\n    "strict": true, // Keep.\n  },\n  "files": ["../next/index.d.ts"],\n}\n`,
};

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const FORMS: Record<string, (text: string) => string | Buffer> = {
  "a byte-order mark and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "UTF-16 LE": utf16,
  "UTF-16 BE": (text) => utf16(text).swap16(),
  "CR and tabs": (text) =>
    text.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2)).replaceAll("\n", "\r"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};

/** What each command makes of the project, when all its files are saved in one form. */
function results(typescript: string, folder: string, save: (text: string) => string | Buffer) {
  const project = linkedProject({ toolchain: { ...defaultToolchain, typescript } });
  const write = (files) => project.write(Object.fromEntries(files.map(([name, text]) => [`${folder}/${name}`, text])));
  write(Object.entries(FILES).map(([name, text]) => [name, save(text)]));
  write([
    ["package.json", '{ "name": "app", "dependencies": { "lib": "*" } }'],
    ["node_modules/lib/package.json", '{ "name": "lib", "version": "1.0.0" }'],
  ]);
  const run = (...args: string[]) => command(project.path(folder), args);
  const built = typescript === "typescript" ? project.tspc("-p", folder) : run("build");
  const explained = run("explain", `src/${SOURCE}`, "--json");
  const compared = run("diff", "node_modules/lib/index.d.ts", "next/index.d.ts");
  fs.copyFileSync(project.path(`${folder}/next/index.d.ts`), project.path(`${folder}/node_modules/lib/index.d.ts`));
  const verified = run("verify");
  // The second run can find the entry only if the first one kept the file readable.
  const initialized = [1, 2].map(() => run("init", "-p", "fresh", "--json"));
  // A tab is one column, so indented declarations rightly move.
  const withoutColumns = (key, value) => (key === "from" ? value.map((origin) => ({ ...origin, column: 0 })) : value);
  const { calls } = JSON.parse(explained.stdout || "{}", withoutColumns);
  return { built, out: project.readAll(`${folder}/out`), calls, compared, verified, initialized };
}

describe.each(["typescript", "typescript-7"])("with %s", (typescript) => {
  let clean: ReturnType<typeof results>;
  beforeAll(() => {
    clean = results(typescript, "app", (text) => text);
  });

  test("clean files are bound, explained, compared and verified", () => {
    const { built, out, calls, compared, verified, initialized } = clean;
    expect(built.status).toBe(0);
    expect(out[SOURCE.replace(".ts", ".js")]).toContain(
      '"1 +\\n2", 18, 29, "src/d\\u00E9 j\\u00E0 {a,b}/[id].ts", [1, 2], 6)',
    );
    expect(out[SOURCE.replace(".ts", ".js")]).toContain('mailer.send("ada", 3)');
    expect(out[EXCLUDED.replace(".ts", ".js")]).toContain("skipped();");
    expect(calls).toHaveLength(2);
    expect([compared, verified, ...initialized].map(({ status }) => status)).toEqual([1, 1, 0, 0]);
  });

  test.each(Object.keys(FORMS))("files with %s, in an oddly named folder, give the same", (form) => {
    expect(results(typescript, "my [app] (é) {1,2} 100%", FORMS[form])).toEqual(clean);
  });
});
