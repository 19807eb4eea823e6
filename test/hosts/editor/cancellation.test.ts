import ts from "typescript";
import { createEditorPlugin } from "../../../src/hosts/editor/plugin";
import { mismatchSource } from "../../support/sample-sources";

test("the editor can cancel the plugin's work, and gets a whole answer when it asks again", () => {
  let isCancelled = false;
  const options = { noLib: true, types: [], plugins: [{ name: "ts-inline-defaults/editor" }] };
  const host = {
    getCompilationSettings: () => options,
    getScriptFileNames: () => ["/main.ts"],
    getScriptVersion: () => "1",
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(mismatchSource),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib.d.ts",
    readFile: () => undefined,
    fileExists: (name) => name === "/main.ts",
  };
  // Only the plugin sees the token, so TypeScript's own check always ends.
  const service = createEditorPlugin({ typescript: ts }).create({
    languageService: ts.createLanguageService(host),
    languageServiceHost: { ...host, getCancellationToken: () => ({ isCancellationRequested: () => isCancelled }) },
    project: { getCompilerOptions: () => options },
    config: {},
  } as unknown as ts.server.PluginCreateInfo);

  isCancelled = true;
  expect(() => service.getSemanticDiagnostics("/main.ts")).toThrow(ts.OperationCanceledException);
  isCancelled = false;
  expect(service.getSemanticDiagnostics("/main.ts").map(({ code }) => code)).toContain(990001);
});
