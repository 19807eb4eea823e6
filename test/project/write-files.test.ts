import fs from "node:fs";
import path from "node:path";
import { WriteFailure, writeFiles } from "../../src/project/output/write-files";
import { filesUnder, newFolder } from "../support/folders";

let folder;
const at = (name) => path.join(folder, name);
const write = (files) => writeFiles(new Map(Object.entries<string>(files).map(([name, text]) => [at(name), text])));

beforeEach(() => {
  folder = newFolder("written");
  write({ old: "old" });
});
afterEach(() => jest.restoreAllMocks());

test("a link is followed, and the mode and the owner stay", () => {
  if (process.getuid?.() === 0) fs.chownSync(at("old"), 1234, 1234);
  fs.chmodSync(at("old"), 0o751);
  const { mode, uid } = fs.statSync(at("old"));
  fs.symlinkSync("old", at("link"));
  write({ link: "new" });
  expect(fs.readFileSync(at("old"), "utf8")).toBe("new");
  expect(fs.statSync(at("old"))).toMatchObject({ mode, uid });
});

test("one file that cannot be written leaves all as they were", () => {
  fs.mkdirSync(at("taken"));
  expect(() => write({ old: "new", "fresh/a": "", taken: "" })).toThrow(WriteFailure);
  expect(fs.readdirSync(folder).sort()).toEqual(["old", "taken"]);
  expect(fs.readFileSync(at("old"), "utf8")).toBe("old");
});

test("a file that may not be written is refused, though its folder would allow a rename", () => {
  // No mode stops root.
  jest.spyOn(fs, "accessSync").mockImplementation(() => {
    throw Object.assign(new Error("denied"), { code: "EACCES" });
  });
  expect(() => write({ old: "new" })).toThrow(/old could not be written \(EACCES\)/);
  expect(filesUnder(folder)).toEqual(["old"]);
});
