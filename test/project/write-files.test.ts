import fs from "node:fs";
import path from "node:path";
import { WriteFailure, writeFiles } from "../../src/project/output/write-files";
import { filesUnder, newFolder } from "../support/folders";

let folder;
const at = (name) => path.join(folder, name);
const write = (files) => writeFiles(new Map(Object.entries<string>(files).map(([name, text]) => [at(name), text])));
const read = (name) => fs.readFileSync(at(name), "utf8");
const failing = (code) => () => {
  throw Object.assign(new Error("denied"), { code });
};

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

test("a hard link sees the new text, unless another file cannot be written", () => {
  fs.linkSync(at("old"), at("twin"));
  fs.mkdirSync(at("taken"));
  expect(() => write({ old: "new", taken: "" })).toThrow(WriteFailure);
  expect(read("twin")).toBe("old");
  write({ old: "new" });
  expect(read("twin")).toBe("new");
});

test("a link to a missing file makes that file", () => {
  fs.symlinkSync("missing", at("link"));
  write({ link: "new" });
  expect(read("missing")).toBe("new");
});

test("a file is written in a folder that takes no new one", () => {
  jest.spyOn(fs, "writeFileSync").mockImplementationOnce(failing("EACCES"));
  write({ old: "new" });
  expect([filesUnder(folder), read("old")]).toEqual([["old"], "new"]);
});

describe("on Windows, a file that another program has open", () => {
  const { platform } = process;
  let waited;
  beforeEach(() => {
    Object.defineProperty(process, "platform", { value: "win32" });
    waited = 0;
    jest.spyOn(Atomics, "wait").mockImplementation((_array, _index, _value, time) => ((waited += time), "timed-out"));
  });
  afterEach(() => Object.defineProperty(process, "platform", { value: platform }));

  test("is replaced once it is closed", () => {
    const { ino } = fs.statSync(at("old"));
    jest.spyOn(fs, "renameSync").mockImplementationOnce(failing("EPERM")).mockImplementationOnce(failing("EBUSY"));
    write({ old: "new" });
    expect([filesUnder(folder), read("old")]).toEqual([["old"], "new"]);
    expect(fs.statSync(at("old")).ino).not.toBe(ino);
  });

  test("is written in place if it stays open, after one wait for all such files", () => {
    write({ other: "old" });
    jest.spyOn(fs, "renameSync").mockImplementation(failing("EPERM"));
    write({ old: "new", other: "new" });
    expect(filesUnder(folder).map(read)).toEqual(["new", "new"]);
    expect(Math.round(waited / 1000)).toBe(3);
  });

  test("is named if that fails too, and no draft is left", () => {
    jest.spyOn(fs, "renameSync").mockImplementation(() => {
      jest.spyOn(fs, "writeFileSync").mockImplementation(failing("EBUSY"));
      failing("EPERM")();
    });
    expect(() => write({ old: "new" })).toThrow(/old could not be written \(EBUSY\)/);
    expect(filesUnder(folder).map(read)).toEqual(["old"]);
  });
});

test("one file that cannot be written leaves all as they were", () => {
  fs.mkdirSync(at("taken"));
  expect(() => write({ old: "new", "fresh/a": "", taken: "" })).toThrow(WriteFailure);
  expect(fs.readdirSync(folder).sort()).toEqual(["old", "taken"]);
  expect(fs.readFileSync(at("old"), "utf8")).toBe("old");
});

test("a file that may not be written is refused, though its folder would allow a rename", () => {
  // No mode stops root.
  jest.spyOn(fs, "accessSync").mockImplementation(failing("EACCES"));
  expect(() => write({ old: "new" })).toThrow(/old could not be written \(EACCES\)/);
  expect(filesUnder(folder)).toEqual(["old"]);
});
