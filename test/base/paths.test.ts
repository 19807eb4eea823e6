import path from "node:path";
import { createRelativePaths } from "../../src/base/paths";

test("a Windows path gets forward slashes, whatever the drive letter's case", () => {
  const relative = createRelativePaths("C:/work/app", path.win32, (name) => name);
  expect(relative("c:\\work\\app\\src\\main.ts")).toBe("src/main.ts");
  expect(relative("C:/work/lib/index.ts")).toBe("../lib/index.ts");
});

test("a folder that is reached through a link names its files as the real folder does", () => {
  const relative = createRelativePaths("/link/app", path.posix, (name) => name.replace("/link", "/real"));
  expect(relative("/real/app/src/main.ts")).toBe("src/main.ts");
});
