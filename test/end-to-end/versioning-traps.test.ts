import fs from "node:fs";
import { installedProject, npmInstall, packedTarball } from "../support/packed-install";
import { Project } from "../support/project";
import { npm, succeed } from "../support/run";

/** The first three traps. `tag` stands before each optional parameter. */
const first = (tag: string) => `
export function send(to: string, ${tag} retries = 3) { return "retries " + retries; }
export const PAGE_SIZE = 20;
export function list(${tag} size = PAGE_SIZE) { return "size " + size; }
export function connect(host: string, ${tag} port = 80, ${tag} attempts = 2) {
  return "port " + port + ", attempts " + attempts;
}`;
const second = (tag: string) => `
export function send(to: string, ${tag} retries = 5) { return "retries " + retries; }
export const PAGE_SIZE = 50;
export function list(${tag} size = PAGE_SIZE) { return "size " + size; }
export function connect(host: string, ${tag} port = 80, ${tag} timeout = 1000, ${tag} attempts = 2) {
  return "port " + port + ", timeout " + timeout + ", attempts " + attempts;
}`;

const releases = {
  "1.0.0": {
    "src/index.ts": `${first("")}
export function pad(text: string, width = 10) { return "width " + width; }`,
    "src/late.ts": first("/** @lateBound */"),
  },
  "1.1.0": {
    "src/index.ts": `${second("")}
export function pad(text: string, /** @default 10 */ width?: number): string;
export function pad(text: string): string;
export function pad(text: string, width?: number) { return "width " + (width ?? "to fit"); }`,
    "src/late.ts": second("/** @lateBound */"),
  },
};

const main = `import { PAGE_SIZE, connect, list, pad, send } from "courier";
import * as late from "courier/late";
function page(size = PAGE_SIZE) { return "size " + size; }
console.log(JSON.stringify({
  send: send("ada"),
  list: list(),
  page: page(),
  connect: connect("db"),
  pad: pad("text"),
  late: [late.send("ada"), late.list(), late.connect("db")],
}));
`;
const lineOf = (name: string) => main.split("\n").findIndex((line) => line.startsWith(`  ${name}:`)) + 1;

function packReleases(): string[] {
  const library = installedProject({ compilerOptions: { declaration: true } });
  return Object.entries(releases).map(([version, sources]) => {
    const exports = { ".": "./out/index.js", "./late": "./out/late.js" };
    library.write({
      ...sources,
      "package.json": JSON.stringify({ name: "courier", version, files: ["out"], exports }),
    });
    succeed(library.tspc());
    succeed(npm(["pack"], { cwd: library.folder }));
    return library.path(`courier-${version}.tgz`);
  });
}

/** npm knows nothing of the linked tools, so they are out of its way while it installs. */
function install(app: Project, tarball: string): void {
  for (const tool of ["typescript", "ts-patch"]) fs.rmSync(app.path(`node_modules/${tool}`), { force: true });
  npmInstall(app.folder, tarball);
  app.linkTools();
}

function report(app: Project, ...args: string[]) {
  const { status, output } = npm(["exec", "--offline", "--", "ts-inline-defaults", ...args, "--json"], {
    cwd: app.folder,
    env: { npm_config_loglevel: "error" },
  });
  if (status === 2) throw new Error(output);
  return { status, ...JSON.parse(output) };
}

let built, upgraded, rebuilt, diff;

beforeAll(() => {
  const [oldTarball, newTarball] = packReleases() as [string, string];
  const app = new Project({ files: { "src/main.ts": main } });
  const observe = () => ({ prints: JSON.parse(succeed(app.node("out/main.js"))), verify: report(app, "verify") });
  install(app, packedTarball());
  install(app, oldTarball);
  succeed(app.tspc());
  built = observe();

  install(app, newTarball);
  fs.rmSync(app.path("src/main.ts"));
  upgraded = observe();

  app.write({ "src/main.ts": main });
  succeed(app.tspc());
  rebuilt = observe();
  diff = report(app, "diff", oldTarball, newTarball);
}, 600_000);

/** What a call gave on the old release, on the new one before a rebuild, and after it. */
const history = (name: string) => [built, upgraded, rebuilt].map(({ prints }) => prints[name]);
const staleAt = (name: string) =>
  upgraded.verify.findings.filter(({ sites }) =>
    sites.some(({ file, line }) => file === "src/main.ts" && line === lineOf(name)),
  );
const changesOf = (name: string, subpath = ".") =>
  diff.findings.filter(({ entry, declaration }) => entry === subpath && declaration === name);

test("a changed default reaches a caller only when it is rebuilt", () => {
  expect(history("send")).toEqual(["retries 3", "retries 3", "retries 5"]);
  expect(staleAt("send")).toMatchObject([{ kind: "value-changed", baked: "3", current: "5" }]);
  expect(changesOf("send")).toMatchObject([{ kind: "default-changed", before: "3", after: "5" }]);
});

test("a changed constant stays baked in, through the library's default and through the caller's own", () => {
  expect(history("list")).toEqual(["size 20", "size 20", "size 50"]);
  expect(history("page")).toEqual(["size 20", "size 20", "size 50"]);
  expect(staleAt("list")).toMatchObject([{ kind: "value-changed", baked: "20", current: "50" }]);
  expect(staleAt("page")).toMatchObject([{ kind: "constant-changed", baked: "20", current: "50" }]);
  expect(changesOf("list")).toMatchObject([{ kind: "default-changed", before: "20", after: "50" }]);
  expect(changesOf("PAGE_SIZE")).toMatchObject([{ kind: "constant-changed", before: "20", after: "50" }]);
});

test("a parameter inserted mid-list receives the value that was baked for the next one", () => {
  expect(history("connect")).toEqual([
    "port 80, attempts 2",
    "port 80, timeout 2, attempts 2",
    "port 80, timeout 1000, attempts 2",
  ]);
  expect(staleAt("connect")).toMatchObject([
    { kind: "parameter-moved", baked: "2", parameter: { name: "attempts", position: 2, currentPosition: 3 } },
  ]);
  expect(changesOf("connect")).toContainEqual(
    expect.objectContaining({ kind: "parameter-inserted", parameter: "timeout" }),
  );
});

test("a new overload takes over a call when it is rebuilt", () => {
  expect(history("pad")).toEqual(["width 10", "width 10", "width to fit"]);
  expect(changesOf("pad")).toMatchObject([{ kind: "overload-added" }]);
});

test("@lateBound avoids the first three traps", () => {
  const current = ["retries 5", "size 50", "port 80, timeout 1000, attempts 2"];
  expect(history("late")).toEqual([["retries 3", "size 20", "port 80, attempts 2"], current, current]);
  expect(staleAt("late")).toEqual([]);
  expect([...changesOf("send", "./late"), ...changesOf("list", "./late")]).toEqual([]);
});

test("verify fails only between the upgrade and the rebuild, and diff fails", () => {
  expect([built, upgraded, rebuilt].map(({ verify }) => verify.status)).toEqual([0, 1, 0]);
  expect(Math.min(built.verify.checked, rebuilt.verify.checked)).toBeGreaterThan(0);
  expect(diff).toMatchObject({ status: 1, old: { version: "1.0.0" }, new: { version: "1.1.0" } });
});
