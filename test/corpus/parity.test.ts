import { execFileSync } from "node:child_process";
import { largeLibraries, libraries } from "./libraries";
import { StagedLibrary } from "./staged-library";

// Asking about every call of zod or effect takes minutes. The tagged variant holds all of the other's calls.
const quick = ["noble", "rxjs"];
const tagged = process.env.LONG_RUN ? Object.keys({ ...libraries, ...largeLibraries }) : quick;
const cases = [...quick.map((name) => [name, "no tags"]), ...tagged.map((name) => [name, "tags"])];

describe.each(cases)("%s with %s", (name, variant) => {
  let library, onSix, onSeven;
  beforeAll(() => {
    library = new StagedLibrary(name, { tagged: variant === "tags" });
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

  if (variant === "tags")
    test("every call that needs a tag gets it", () => {
      const logs = onSix.shortcut.bound.filter((call) => /\+ "[^"]+\.ts", \d+$/.test(call));
      expect(logs.length).toBeGreaterThan(0);
      expect(logs).toHaveLength(library.taggedCalls / 2);
      const sends = onSix.shortcut.bound.filter((call) => call.endsWith("+ 3"));
      expect(sends.length).toBeGreaterThanOrEqual(logs.length);
    });

  test("the shortcut asks about fewer calls, and finds what asking about every call finds", () => {
    for (const { shortcut, exhaustive } of [onSix, onSeven]) {
      expect(shortcut.bound).toEqual(exhaustive.bound);
      expect(shortcut.asked).toBeLessThan(exhaustive.asked * 0.5);
    }
  });
});
