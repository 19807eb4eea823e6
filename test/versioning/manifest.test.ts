import fs from "node:fs";
import path from "node:path";
import { UnreadableInput } from "../../src/base";
import { MANIFEST_NAME, readManifest } from "../../src/versioning";
import { checkout } from "../support/folders";
import { Workspace, appWith, release } from "./workspace";

const sample = path.join(checkout, "fixtures/formats/manifest-v1.json");
const fullSample = path.join(checkout, "fixtures/formats/manifest-v1-outputs.json");
const library = `
  export declare const LIMIT = 10;
  export interface Mailer { send(to: string, /** @default 3 */ retries?: number): void; }
  export declare function log(/** @callerLineNumber */ line?: number): void;`;
const source = `import { LIMIT, type Mailer, log } from "lib";
declare const mailer: Mailer;
function page(size = LIMIT * 2) {}
mailer.send("ada");
page();
log();
mailer.send("bob");
`;

test("a build writes the bytes of the sample with sides and outputs", () => {
  const app = appWith(library);
  app.build(".", source);
  expect(fs.readFileSync(app.path(`out/${MANIFEST_NAME}`), "utf8")).toBe(fs.readFileSync(fullSample, "utf8"));
});

test.each([sample, fullSample])("a format 1 sample opens, and its stale values are found", (sample) => {
  const app = appWith(library.replace("10", "11").replace("3", "5"));
  const report = app.write("out", { [MANIFEST_NAME]: fs.readFileSync(sample, "utf8") }).verify();
  expect(report.checked).toBe(3);
  expect(report.findings.map(({ declaration, baked, current }) => [declaration, baked, current])).toEqual([
    ["LIMIT", "10", "11"],
    ["Mailer.send", "3", "5"],
  ]);
});

test("own defaults, written arguments and late-bound parameters are not recorded", () => {
  const app = appWith(`${library} export declare function late(/** @lateBound */ x?: number): void;`);
  const calls = "const N = 1; function own(x = N) {} own(); log(1); late();";
  expect(app.build(".", `import { log, late } from "lib"; ${calls}`)).toBeUndefined();
});

test("values that JSON cannot hold keep their spelling", () => {
  const values = ["-0", "NaN", "1n", '{ ["__proto__"]: 1 }'];
  const app = appWith(
    `export declare function f(${values.map((value, i) => `/** @default ${value} */ p${i}?: unknown`)}): void;`,
  );
  app.build(".", 'import { f } from "lib"; f();');
  expect(readManifest(app.path(`out/${MANIFEST_NAME}`)).packages[0]?.values.map(({ value }) => value)).toEqual(values);
  expect(app.verify()).toMatchObject({ checked: 4, findings: [] });
});

test.each<[string, (text: string) => Buffer]>([
  ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16LE with no mark", (text) => Buffer.from(text, "utf16le")],
])("a manifest that was saved as %s is read", (_, encode) => {
  const text = fs.readFileSync(sample, "utf8").replace('"lib"', '"lïb😀"');
  const file = new Workspace().path(MANIFEST_NAME);
  fs.writeFileSync(file, encode(text));
  expect(readManifest(file)).toEqual(JSON.parse(text));
});

test("a manifest that is not valid UTF-8 is refused by name", () => {
  const file = new Workspace().path(MANIFEST_NAME);
  fs.writeFileSync(file, fs.readFileSync(sample, "utf8").replace('"lib"', '"lïb"'), "latin1");
  expect(() => readManifest(file)).toThrow(/manifest\.json.*not valid UTF-8 text.*Build the package/);
});

describe("a manifest that cannot be trusted", () => {
  const text = () => fs.readFileSync(sample, "utf8");
  test.each<[string, (text: string) => string, RegExp]>([
    ["cut short", (text) => text.slice(0, 80), /not valid JSON/],
    ["null", () => "null", /damaged: format/],
    ["of a newer format", () => '{ "format": 2 }', /format 2, which is newer.*Upgrade/],
    [
      "with a wrong field",
      (text) => text.replace('"line": 5', '"line": "5"'),
      /packages\[0\]\.values\[0\]\.sites\[0\]\.line/,
    ],
    ["with a position out of range", (text) => text.replace('"position": 1', '"position": 9'), /values\[1\]/],
    [
      "with a path for a package name",
      (text) => text.replace(/"route": \[\s*"lib"/, '"route": ["../lib"'),
      /route\[0\]/,
    ],
  ])("%s is refused by name", (_, damage, message) => {
    const workspace = new Workspace().write(".", { ...release("app", "1.0.0", {}), [MANIFEST_NAME]: damage(text()) });
    expect(() => workspace.verify()).toThrow(UnreadableInput);
    expect(() => workspace.verify()).toThrow(message);
    expect(() => workspace.verify()).toThrow(MANIFEST_NAME);
  });
});
