import { execFileSync } from "node:child_process";
import crypto from "node:crypto";
import path from "node:path";
import { type Build, build, rewrittenCalls } from "./compare-builds";
import { StagedLibrary } from "./staged-library";

const noble = new StagedLibrary("noble");
let plain: Build;
let plugin: Build;
let digests: Record<string, Record<string, string[]>>;

// The lengths straddle each algorithm's padding and block boundaries.
const lengths = [0, 1, 55, 56, 63, 64, 65, 71, 72, 111, 112, 127, 128, 129, 135, 136, 137, 168, 1024, 1025, 5000];
const messages = lengths.map((length) =>
  Buffer.from(Array.from({ length }, (_, index) => (index * 31 + length) % 256)),
);

function digestsOf(variant: string): Record<string, string[]> {
  const script = path.join(__dirname, "noble-digests.mjs");
  const input = JSON.stringify(messages.map((message) => message.toString("hex")));
  return JSON.parse(execFileSync(process.execPath, [script, noble.outDir(variant)], { input, encoding: "utf8" }));
}

beforeAll(() => {
  plain = build(noble, "plain");
  plugin = build(noble, "plugin");
  digests = { plain: digestsOf("plain"), plugin: digestsOf("plugin") };
});
afterAll(() => noble.remove());

test("it compiles without errors or warnings both ways", () => {
  expect(plain).toEqual({ status: 0, errors: [], warnings: [] });
  expect(plugin).toEqual(plain);
});

test("the output differs only by literal arguments, at these calls", () => {
  expect(rewrittenCalls(noble)).toMatchSnapshot();
});

const hashes = [
  ...["md5", "ripemd160", "sha1", "sha224", "sha256", "sha384", "sha512", "sha512-224", "sha512-256"],
  ...["sha3-224", "sha3-256", "sha3-384", "sha3-512", "shake128", "shake256", "blake2b512", "blake2s256"],
];
const outputLengths: Record<string, number> = { shake128: 16, shake256: 32 };

test.each(hashes)("%s equals node:crypto's", (name) => {
  const expected = messages.map((m) =>
    crypto.createHash(name, { outputLength: outputLengths[name] }).update(m).digest(),
  );
  expect(digests.plugin![name]).toEqual(expected.map((digest) => digest.toString("hex")));
});

test.each<[string, (message: Buffer) => Buffer]>([
  ["hmac", (message) => crypto.createHmac("sha256", "key").update(message).digest()],
  ["hkdf", (message) => Buffer.from(crypto.hkdfSync("sha256", message, "salt", "info", 42))],
  ["pbkdf2", (message) => crypto.pbkdf2Sync(message, "salt", 3, 42, "sha512")],
  ["scrypt", (message) => crypto.scryptSync(message, "salt", 42, { N: 16, r: 2, p: 2 })],
])("%s equals node:crypto's", (name, derive) => {
  expect(digests.plugin![name]).toEqual(messages.map((message) => derive(message).toString("hex")));
});

test.each(["blake256", "blake512", "blake3", "keccak256", "kmac128", "kt128", "argon2id"])(
  "%s, which node:crypto lacks, equals the plain build's",
  (name) => {
    expect(new Set(digests.plain![name]).size).toBe(messages.length);
    expect(digests.plugin![name]).toEqual(digests.plain![name]);
  },
);
