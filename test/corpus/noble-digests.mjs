// Usage: node noble-digests.mjs FOLDER, with a JSON array of hex messages on stdin.
// Prints each algorithm's digests. It is a process of its own, so that Node and not Jest loads the compiled modules.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const modules = "argon2 blake1 blake2 blake3 hkdf hmac legacy pbkdf2 scrypt sha2 sha3 sha3-addons".split(" ");
const load = (name) => import(pathToFileURL(path.join(process.argv[2], `${name}.js`)));
const noble = Object.assign({}, ...(await Promise.all(modules.map(load))));
const bytes = (text) => Buffer.from(text);

const algorithms = {
  md5: noble.md5,
  ripemd160: noble.ripemd160,
  sha1: noble.sha1,
  sha224: noble.sha224,
  sha256: noble.sha256,
  sha384: noble.sha384,
  sha512: noble.sha512,
  "sha512-224": noble.sha512_224,
  "sha512-256": noble.sha512_256,
  "sha3-224": noble.sha3_224,
  "sha3-256": noble.sha3_256,
  "sha3-384": noble.sha3_384,
  "sha3-512": noble.sha3_512,
  shake128: noble.shake128,
  shake256: noble.shake256,
  blake2b512: noble.blake2b,
  blake2s256: noble.blake2s,
  blake256: noble.blake256,
  blake512: noble.blake512,
  blake3: noble.blake3,
  keccak256: noble.keccak_256,
  kt128: noble.kt128,
  kmac128: (message) => noble.kmac128(bytes("key"), message),
  hmac: (message) => noble.hmac(noble.sha256, bytes("key"), message),
  hkdf: (message) => noble.hkdf(noble.sha256, message, bytes("salt"), bytes("info"), 42),
  pbkdf2: (message) => noble.pbkdf2(noble.sha512, message, "salt", { c: 3, dkLen: 42 }),
  scrypt: (message) => noble.scrypt(message, "salt", { N: 16, r: 2, p: 2, dkLen: 42 }),
  argon2id: (message) => noble.argon2id(message, "saltsalt", { t: 1, m: 16, p: 1 }),
};

const messages = JSON.parse(fs.readFileSync(0, "utf8")).map((hex) => Buffer.from(hex, "hex"));
const digests = Object.entries(algorithms).map(([name, digest]) => [
  name,
  messages.map((message) => Buffer.from(digest(message)).toString("hex")),
]);
process.stdout.write(JSON.stringify(Object.fromEntries(digests)));
