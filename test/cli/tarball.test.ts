import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { unpackTarball } from "../../src/cli/tarball";
import { filesUnder, newFolder } from "../support/folders";
import { tar, tgz } from "./archives";

const entries = [
  { path: "package/package.json", text: "{}" },
  { path: "package/lib/index.d.ts", text: "export {};\n".repeat(100) },
];

function prepare(bytes: Buffer, limits?) {
  const folder = newFolder("tarball");
  fs.writeFileSync(path.join(folder, "a.tgz"), bytes);
  return { folder, unpack: () => unpackTarball(path.join(folder, "a.tgz"), path.join(folder, "out"), limits) };
}

test.each([
  ["npm's layout", tgz(entries)],
  ["no compression", tar(entries)],
  ["another top folder", tgz(entries.map((entry) => ({ ...entry, path: entry.path.replace("package/", "node/") })))],
  ["no top folder", tgz(entries.map((entry) => ({ ...entry, path: entry.path.replace("package/", "./") })))],
  ["macOS's attribute files", tgz([{ path: "._package", text: "x" }, ...entries])],
])("the package's folder is found in a tarball with %s", (_, bytes) => {
  const root = prepare(bytes).unpack();
  expect(filesUnder(root)).toEqual(["lib/index.d.ts", "package.json"]);
  expect(fs.readFileSync(path.join(root, "lib/index.d.ts"), "utf8")).toBe(entries[1]!.text);
});

test("links and special files are ignored, and nothing is written through a link's name", () => {
  const outside = newFolder("outside");
  const root = prepare(
    tgz([
      { path: "package/link", type: "SymbolicLink", linkpath: outside },
      { path: "package/link/file.txt", text: "x" },
      { path: "package/hard", type: "Link", linkpath: "package/link/file.txt" },
      { path: "package/pipe", type: "FIFO" },
    ]),
  ).unpack();
  expect(fs.readdirSync(root)).toEqual(["link"]);
  expect(fs.lstatSync(path.join(root, "link")).isDirectory()).toBe(true);
  expect(fs.readdirSync(outside)).toEqual([]);
});

test.each(["../escaped", "package/../../escaped", "package\\..\\..\\escaped", "/escaped", "C:escaped"])(
  "an entry named %s is refused before anything is written",
  (name) => {
    const { folder, unpack } = prepare(tgz([...entries, { path: name, text: "x" }]));
    expect(unpack).toThrow(/a\.tgz: Its entry '.*escaped' points outside the package/);
    expect(filesUnder(folder)).toEqual(["a.tgz"]);
  },
);

test("the limits on size and entries are stated when they are passed", () => {
  const large = tgz([{ path: "package/a", text: "a".repeat(2 ** 20) }]);
  expect(prepare(large, { mebibytes: 1, entries: 9 }).unpack).toThrow("more than the limit of 1 MiB");
  expect(prepare(large, { mebibytes: 2, entries: 9 }).unpack).not.toThrow();
  expect(prepare(tgz(entries), { mebibytes: 1, entries: 1 }).unpack).toThrow("more than the limit of 1 entries");
  expect(prepare(tgz(entries), { mebibytes: 1, entries: 2 }).unpack).not.toThrow();
});

test.each([
  ["is empty", Buffer.alloc(0)],
  ["is a web page", Buffer.from("<html>Not found</html>".repeat(100))],
  ["was cut within a file", zlib.gzipSync(tar(entries).subarray(0, 2000))],
  ["was cut between two files", zlib.gzipSync(tar(entries).subarray(0, 1024))],
  ["has a bad header", zlib.gzipSync(tar(entries).fill("x", 1024, 1030))],
  ["has a bad checksum", tgz(entries).fill(0, tgz(entries).length - 8, tgz(entries).length - 4)],
  ["is compressed twice", zlib.gzipSync(tgz(entries))],
])("a tarball that %s is reported as damaged", (_, bytes) => {
  const { folder, unpack } = prepare(bytes);
  expect(unpack).toThrow(/a\.tgz: It is damaged, cut short or not a tarball \(.+\)\. Download or pack it again\./);
  expect(filesUnder(folder)).toEqual(["a.tgz"]);
});

test("a download is reported as damaged wherever it was cut", () => {
  const whole = tgz(entries);
  for (let length = 1; length < whole.length; length++) {
    expect(prepare(whole.subarray(0, length)).unpack).toThrow("It is damaged");
  }
});

test("a tarball with no files, or with a file in a folder's place, says so", () => {
  expect(prepare(tgz([{ path: "package/pipe", type: "FIFO" }])).unpack).toThrow("holds no files");
  expect(prepare(tgz([{ path: "package/a" }, { path: "package/a/b" }])).unpack).toThrow("'package/a/b' cannot be");
});
