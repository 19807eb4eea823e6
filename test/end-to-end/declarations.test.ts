import { callerOf, librarySources, markedCalls } from "../emit/library";
import { dependency } from "../support/folders";
import { linkedProject, plainEntry } from "../support/project";
import { succeed } from "../support/run";

const files = Object.fromEntries(Object.entries(librarySources).map(([name, text]) => [`src/${name}`, text]));
const callsIn = (code) => [...code.matchAll(/^console\.log\((.*)\);$/gm)].map(([, call]) => call);

function builtLibrary(compilerOptions = {}) {
  const library = linkedProject({ files, compilerOptions: { declaration: true, ...compilerOptions } });
  expect(succeed(library.tspc())).toBe("");
  return library;
}

function consumerOf(library, types) {
  library.write({ "package.json": JSON.stringify({ name: "lib", version: "1.0.0", main: "out/lib.js", types }) });
  const consumer = linkedProject({
    files: { "src/main.ts": callerOf("lib") },
    compilerOptions: { skipLibCheck: false, skipDefaultLibCheck: true },
  });
  consumer.link("lib", library.folder);
  return consumer;
}

function expectBoundCalls(consumer) {
  expect(succeed(consumer.tspc())).toBe("");
  expect(callsIn(consumer.read("out/main.js"))).toEqual(markedCalls.map((call) => call.replace(/[«»]/g, "")));
  expect(succeed(consumer.node("out/main.js"))).toContain("[ 'a', 42, 1 ]");
}

let library;
beforeAll(() => {
  library = builtLibrary();
});

test("another package binds a library's defaults from its declarations", () => {
  expectBoundCalls(consumerOf(library, "out/lib.d.ts"));
});

test("a consumer without the plugin checks the declarations, and runs on the callee's defaults", () => {
  const consumer = consumerOf(library, "out/lib.d.ts");
  expect(succeed(consumer.tsc())).toBe("");
  expect(callsIn(consumer.read("out/main.js"))).toEqual(markedCalls.map((call) => call.replace(/«[^»]*»/g, "")));
  expect(succeed(consumer.node("out/main.js"))).toContain("[ 'a', 42, 1 ]");
});

test("defaults survive bundling with API Extractor", () => {
  const consumer = consumerOf(library, "bundle.d.ts");
  library.write({
    "api-extractor.json": JSON.stringify({
      mainEntryPointFilePath: "out/lib.d.ts",
      compiler: { overrideTsconfig: { compilerOptions: { lib: ["es2022"], types: [] }, files: ["out/lib.d.ts"] } },
      dtsRollup: { enabled: true, untrimmedFilePath: "<projectFolder>/bundle.d.ts" },
      apiReport: { enabled: false },
      docModel: { enabled: false },
      tsdocMetadata: { enabled: false },
    }),
  });
  succeed(library.node(`${dependency("@microsoft/api-extractor")}/bin/api-extractor`, "run", "--local"));
  expect(library.read("bundle.d.ts")).not.toContain("./limits");
  expectBoundCalls(consumer);
});

test("plain entries with afterDeclarations publish what the full entry does", () => {
  const plugins = [plainEntry, { ...plainEntry, afterDeclarations: true }];
  expect(builtLibrary({ plugins }).readAll()).toEqual(library.readAll());
});
