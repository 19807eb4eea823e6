import fs from "node:fs";
import path from "node:path";
import { checkout } from "../support/folders";
import { build } from "../support/in-memory";

test("declarations in the stored format still bind", () => {
  const calls = [
    'lib.primitives(«"a", -1.5, 10n, true, null»);',
    "lib.numbers(«-0, 0 / 0, -1 / 0, 1 / 0»);",
    'lib.escaped(«"*/ @x `\\n"»);',
    'lib.collections(«[1, { at: "x" }]»);',
    "lib.described(«5, 6»);",
    "lib.late(«void 0, 2»);",
    'lib.check(1 + 1«, "1 + 1", "top"»);',
    "new lib.Server(«80»).listen(«511»);",
    "lib.arrow(«1»);",
    "lib.alias(«void 0, 2»);",
    "lib.either();",
  ].join("\n");
  const { code, diagnostics } = build({
    "lib.d.ts": fs.readFileSync(path.join(checkout, "fixtures/formats/tags.d.ts"), "utf8"),
    "main.ts": `import * as lib from "./lib";\n${calls.replace(/«[^»]*»/g, "")}`,
  });
  expect(diagnostics).toEqual([]);
  expect(code.slice(code.indexOf("lib.primitives")).trim()).toBe(calls.replace(/[«»]/g, ""));
});

test("a marked default binds through a value that need not be its function", () => {
  const { code, diagnostics } = build({
    "lib.d.ts": fs.readFileSync(path.join(checkout, "fixtures/formats/marked-tags.d.ts"), "utf8"),
    "main.ts":
      'import * as lib from "./lib";\nlet { bare, backed, arrow } = lib, { send } = new lib.Smtp();\n[bare(), backed(), arrow(), send()];',
  });
  expect(diagnostics).toEqual([]);
  expect(code).toContain("[bare(3), backed(), arrow(1), send(2)]");
});
