import path from "node:path";
import { isBelow, withUpperCaseDrive } from "../../src/base";
import { locationOf } from "../../src/versioning/manifest/build-manifest";
import { storedPath, withoutRoot } from "../../src/versioning/manifest/stored-paths";

const { win32 } = path;

test("a drive's letter is compared without its case", () => {
  expect(isBelow("c:\\app", "C:\\app\\out", win32)).toBe(true);
  expect(storedPath("c:\\app\\out", "C:/app/lib", win32)).toBe("../lib");
  expect(withUpperCaseDrive("c:\\app", win32)).toBe("C:\\app");
  expect(withUpperCaseDrive("c:app", path.posix)).toBe("c:app");
});

test.each(["D:\\lib", "\\\\server\\share\\lib"])("a manifest holds no path to %s from another drive", (library) => {
  expect(isBelow("C:\\app", library, win32)).toBe(false);
  expect(locationOf(undefined, storedPath("C:\\app\\out", library, win32), "lib")).toEqual({ route: ["lib"] });
  expect(withoutRoot(`${library.replaceAll("\\", "/")}/a.ts`)).toBe("lib/a.ts");
});
