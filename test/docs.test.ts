import fs from "node:fs";
import path from "node:path";
import { TAG_NAMES } from "../src/defaults/tags";
import { CODES } from "../src/diagnostics";
import { DEFAULT_SEVERITIES } from "../src/binding";
import { findEntries } from "../src/project/options/entries";
import { readOptions } from "../src/project/options/read-options";
import { checkout, filesUnder } from "./support/folders";
import { buildWithMacros } from "./support/macros";
import { node, succeed } from "./support/run";

const read = (name) => fs.readFileSync(path.join(checkout, name), "utf8");
const pages = ["README.md", ...filesUnder(path.join(checkout, "docs")).map((name) => `docs/${name}`)];
const FENCE = /^```(\w*)\n([^]*?)^```$/gm;

function examples(language) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(FENCE)]
      .filter(([, written]) => written === language)
      .map(({ 2: code, index }) => ({ place: `${page}:${read(page).slice(0, index).split("\n").length}`, code })),
  );
}

function anchorsOf(page) {
  const headings = [
    ...read(page)
      .replace(FENCE, "")
      .matchAll(/^#+ (.*)$/gm),
  ];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(examples("ts"))("the example at $place does what its comments say", ({ code }) => {
  for (const source of code.split(/^\/\/ Version .*\n/m).filter(Boolean)) {
    const reported = /^\/\/ reports (.*)/.exec(source)?.[1];
    const rules = reported ? { [reported]: "error" } : {};
    const built = buildWithMacros(
      { "main.ts": `${source}export {};` },
      { rules, compilerOptions: { module: "preserve", declaration: true } },
    );
    expect([...new Set(built.rules)]).toEqual(reported ? [reported] : []);
    for (const [, call] of source.matchAll(/\/\/ emits (.*)/g)) expect(built.code).toContain(call);
    for (const [, text] of source.matchAll(/\/\/ declares (.*)/g)) expect(built.files["main.d.ts"]).toContain(text);
  }
});

test.each(examples("json").filter(({ code }) => code.includes('"transform"')))(
  "the tsconfig at $place has a valid entry",
  ({ code }) => {
    const entries = findEntries(JSON.parse(code).compilerOptions.plugins);
    expect(entries.map((entry) => readOptions(entry).problems)).toEqual([[]]);
  },
);

test.each(Object.entries(CODES))("%s has a section, and a row with its code", (rule, code) => {
  expect(anchorsOf("docs/diagnostics.md")).toContain(rule);
  expect(read("docs/diagnostics.md")).toMatch(new RegExp(`\\(#${rule}\\) +\\| ${code} `));
});

test.each(Object.keys(DEFAULT_SEVERITIES))("%s has an example, and a source and a test file of its name", (rule) => {
  expect(read("docs/diagnostics.md")).toContain(`// reports ${rule}\n`);
  expect(filesUnder(path.join(checkout, "src/diagnostics/rules"))).toContain(`${rule}.ts`);
  expect(filesUnder(path.join(checkout, "test/diagnostics/rules"))).toContain(`${rule}.test.ts`);
});

test("each tag, option, command and entry point is documented", () => {
  const help = succeed(node(["dist/cli/main.js", "--help"], { cwd: checkout }));
  const commands = [...help.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toContain("build");
  const subpaths = Object.keys(JSON.parse(read("package.json")).exports).filter((name) => !name.endsWith(".json"));
  const wanted = [
    ...TAG_NAMES.map((name) => `| \`@${name}`),
    ...Object.keys(readOptions().options).map((name) => `| \`${name}\``),
    ...commands.map((name) => `\n## ${name}\n`),
    ...subpaths.map((name) => path.posix.join("ts-inline-defaults", name)),
  ];
  const manual = pages.map(read).join("\n");
  expect(wanted.filter((text) => !manual.includes(text))).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test.each(pages)("each link in %s leads somewhere", (page) => {
  const links = [
    ...read(page)
      .replace(FENCE, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
    return !fs.existsSync(path.join(checkout, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
