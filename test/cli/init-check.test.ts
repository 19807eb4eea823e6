import { initCheck } from "../../dist/cli/commands/init-check";
import { type Files, Project, tsconfig } from "../support/project";
import { command } from "./run-command";

const REGISTER = "ts-inline-defaults/register";
const ENVIRONMENT = `NODE_OPTIONS="--import ${REGISTER}"`;
const json = JSON.stringify;

function projectWith(script: string, files: Files = {}) {
  const scripts = { start: script, ...(script.includes("inner") && { inner: "node out/main.js" }) };
  return new Project({ files: { "package.json": json({ scripts }), "src/main.test.ts": "", ...files } });
}

function findings(script: string, files?: Files) {
  return (initCheck(projectWith(script, files).folder).data as { findings: Record<string, string>[] }).findings;
}

const named = (script: string, files?: Files) =>
  findings(script, files)
    .map(({ tool }) => tool)
    .join(" ");

describe("a script", () => {
  test.each([
    ["tsc", "tsc"],
    ["tsc -b && node out/main.js", "tsc"],
    ["tsx watch src/main.ts", "tsx"],
    ["tsx src/main", "tsx"],
    [`tsx src/main.ts --import ${REGISTER}`, "tsx"],
    ["ts-node -T src/main.ts", "ts-node"],
    ["node --watch src/main.ts", "node"],
    ["node -r ts-node/register src/main", "node"],
    ["node --test", "node"],
    ["mocha --import tsx 'test/**/*.ts'", "mocha"],
    ["bun run src/main.ts", "bun"],
    ["bun test", "bun-test"],
    ["bun build src/main.ts --outdir out", "bun-build"],
    ["nest start --watch", "nest"],
    ["ts-patch install && nest build -b swc", "nest"],
    ["next dev", "next"],
    ["vite build", "vite"],
    ["vitest run", "vitest"],
    ["tsup", "tsup"],
    ["tsdown src/main.ts", "tsdown"],
    ["rolldown src/main.ts", "rolldown"],
    ["esbuild src/main.ts --bundle", "esbuild"],
    ["swc src -d out", "swc"],
    ["babel src --extensions .ts -d out", "babel"],
    ["npx -y tsx@4 src/main.ts", "tsx"],
    ["pnpm exec tsx src/main.ts", "tsx"],
    ["yarn tsx src/main.ts", "tsx"],
    ["cross-env A=1 dotenv -e .env -- ./node_modules/.bin/tsx src/main.ts", "tsx"],
    ["nodemon --watch src --exec 'node --import tsx' src/main.ts", "node"],
    ["nodemon src/main.ts", "ts-node"],
    [`concurrently -n tsc,vite "tsc -w" "vite"`, "tsc vite"],
    [`${ENVIRONMENT} tsx src/a.ts && tsx src/b.ts`, "tsx"],
    ["node --experimental-vm-modules node_modules/jest/bin/jest.js --preset ts-jest", "jest"],
  ])("%s names %s", (script, tools) => expect(named(script)).toBe(tools));

  test.each([
    "tsc --noEmit",
    "tspc && node out/main.js src/input.ts",
    "ts-patch install && tsc",
    "ts-patch install && nest build",
    "ts-patch install && ts-node src/main.ts",
    `node --import tsx --import ${REGISTER} src/main.ts`,
    `node --import=${REGISTER} --test`,
    `tsx watch --import ${REGISTER} src/main.ts`,
    `${ENVIRONMENT} ts-node -T src/main.ts`,
    `cross-env ${ENVIRONMENT} mocha --import tsx`,
    `export ${ENVIRONMENT}; tsx src/main.ts`,
    `bun --preload ${REGISTER} src/main.ts`,
    "node --test out",
    "tsx out/main.js",
    "mocha 'out/**/*.test.js'",
    "jest",
    "vitest run out",
    "nodemon -e ts --watch src out/main.js",
    "bun out/main.js && bun run inner",
    "esbuild out/main.js --bundle > bundle.ts",
    "swc out -d min && babel out -d old",
    "tsup out/main.js",
    "vite preview && next start && nest generate module a",
    "eslint src/main.ts && echo 'tsx src/main.ts' # tsc",
  ])("%s raises no alarm", (script) => expect(named(script)).toBe(""));

  test("with a patched ts-node that sees one file at a time is named", () => {
    expect(named("ts-patch install && ts-node -T src/main.ts")).toBe("ts-node");
  });

  test("with tsc is judged by the tsconfig that it names", () => {
    const files = { "tsconfig.json": tsconfig({ noEmit: true }), "build.json": tsconfig() };
    expect([named("tsc -b", files), named("tsc -p build.json", files)]).toEqual(["", "tsc"]);
  });
});

describe("a config file", () => {
  test.each([
    ["vite", "vite"],
    ["vitest", "vite"],
    ["next", "next"],
    ["rollup", "rollup"],
    ["rolldown", "rolldown"],
    ["tsdown", "rolldown"],
    ["tsup", "esbuild"],
    ["webpack", "webpack"],
    ["rspack", "rspack"],
  ])("of %s must use /%s, outside comments", (tool, entry) => {
    const config = (list: string) => ({
      [`${tool}.config.mjs`]: `import bind from "ts-inline-defaults/${entry}";
        export default { glob: "src/*", test: /[/*]/, entry: "src/main.ts", plugins: [${list}\n] }; /* end */`,
    });
    const remedy = expect.stringContaining(`"ts-inline-defaults/${entry}"`);
    expect(findings("", config("// bind()"))).toMatchObject([{ tool, remedy }]);
    expect(named("", config("bind()"))).toBe("");
  });

  const vite = `export default { plugins: [require("ts-inline-defaults/vite")()] };`;
  const preload = `preload = ["${REGISTER}"]\n`;
  test.each<[string, string, Files, string]>([
    [
      "that bundles built JavaScript is no concern",
      "rollup -c",
      { "rollup.config.ts": `export default { input: "out/main.js" }` },
      "",
    ],
    ["of Vite serves Vitest", "vitest", { "vite.config.ts": vite }, ""],
    ["of Vitest hides Vite's", "vitest", { "vite.config.ts": vite, "vitest.config.ts": "" }, "vitest"],
    [
      "may import the plugin's set-up",
      "",
      { "vite.config.ts": vite, "vitest.config.ts": `import base from "./vite.config";` },
      "",
    ],
    ["is the one that the script names", "vite -c other.js", { "vite.config.ts": vite, "other.js": "" }, "vite"],
    [
      "of Bun serves bun run",
      "bun src/main.ts; bun test",
      { "bunfig.toml": `${preload}[test]\n# ${preload}` },
      "bun-test",
    ],
    ["of Bun serves bun test", "bun src/main.ts; bun test", { "bunfig.toml": `[test]\n${preload}` }, "bun"],
    ["of Mocha shows TypeScript", "mocha", { ".mocharc.yml": "require: tsx" }, "mocha"],
    ["of nodemon gives its command", "nodemon", { "nodemon.json": json({ exec: "tsx src/main.ts" }) }, "tsx"],
    [
      "may be a program",
      "node build.mjs",
      { "build.mjs": `import { build } from "esbuild"; build({ entryPoints: ["a.ts"] });` },
      "esbuild",
    ],
    [
      "of Jest may use our transform",
      "jest",
      { "jest.config.json": json({ transform: { ts: ["ts-inline-defaults/jest", { transformer: "@swc/jest" }] } }) },
      "",
    ],
  ])("%s", (_name, script, files, tools) => expect(named(script, files)).toBe(tools));

  test.each([
    [`"ts-inline-defaults/jest" }`, { "jest.config.js": `module.exports = { preset: "ts-jest" };` }],
    [`transformer: "@swc/jest"`, { "package.json": json({ jest: { transform: { ts: "@swc/jest" } } }) }],
    [`transformer: "babel-jest"`, { ".babelrc": json({ presets: ["@babel/preset-typescript"] }) }],
  ])("of Jest is mended with %s", (text, files) => {
    expect(findings("jest", files)).toMatchObject([{ tool: "jest", remedy: expect.stringContaining(text) }]);
  });
});

test("the command runs and writes nothing, and exits 1 until the gaps are closed", () => {
  const project = projectWith("tsx src/main.ts", {
    "tsconfig.json": "{}",
    "vite.config.js": `require("node:fs").writeFileSync("ran", "");`,
  });
  const before = project.readAll(".");
  const { status, stdout } = command(project.folder, ["init", "--check", "--json"]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).findings).toMatchObject([
    { tool: "tsconfig", file: "tsconfig.json" },
    { tool: "tsx", file: "package.json", script: "start" },
    { tool: "vite", file: "vite.config.js" },
  ]);
  expect(command(project.folder, ["init", "--check"]).stdout).toContain(`\n  Run it as: tsx --import ${REGISTER}`);
  expect(project.readAll(".")).toEqual(before);

  expect(command(project.folder, ["init"]).stdout).toMatch(/For tsx, run it as: tsx --import.*For Vite, import/s);
  project.write({ "package.json": "{}", "vite.config.js": `[require("ts-inline-defaults/vite")()]` });
  expect(command(project.folder, ["init", "--check"])).toMatchObject({ status: 0, stderr: "" });
});
