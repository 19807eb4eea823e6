import { execFileSync } from "node:child_process";
import { largeLibraries, libraries } from "./libraries";
import { StagedLibrary } from "./staged-library";

describe.each(Object.keys({ ...libraries, ...largeLibraries }))("%s", (name) => {
  let library, onSix, onSeven;
  beforeAll(() => {
    library = new StagedLibrary(name);
    [onSix, onSeven] = ["typescript", "typescript-7"].map((alias) => {
      library.useTypeScript(alias);
      const command = [require.resolve("./list-bindings"), "tsconfig.plugin.json"];
      return JSON.parse(execFileSync(process.execPath, command, { cwd: library.folder, encoding: "utf8" }));
    });
  });
  afterAll(() => library.remove());

  test("TypeScript 6 and 7 bind the same calls to the same values, with no warning", () => {
    expect(onSix.shortcut.bound.length).toBeGreaterThan(10);
    expect(onSeven.shortcut.bound).toEqual(onSix.shortcut.bound);
    expect([...onSix.shortcut.messages, ...onSeven.shortcut.messages]).toEqual([]);
  });

  test("the shortcut asks about fewer calls, and finds what asking about every call finds", () => {
    for (const { shortcut, exhaustive } of [onSix, onSeven]) {
      expect(shortcut.bound).toEqual(exhaustive.bound);
      expect(shortcut.asked).toBeLessThan(exhaustive.asked / 2);
    }
  });
});
