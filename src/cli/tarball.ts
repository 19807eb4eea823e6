import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import { UnreadableInput } from "../base";

export interface TarballLimits {
  /** Of the archive without its compression, in MiB. */
  mebibytes: number;
  entries: number;
}

const LIMITS: TarballLimits = { mebibytes: 512, entries: 100_000 };
const REGULAR_FILES = ["File", "OldFile", "ContiguousFile"];
const UNPACK_IT = "If you trust it, unpack it and give its folder";

/**
 * Writes a tarball's regular files into an empty folder, and gives the package's folder within it.
 * No link is ever made, so a checked name cannot lead anywhere else.
 */
export function unpackTarball(tarball: string, destination: string, limits: TarballLimits = LIMITS): string {
  const files = readEntries(tarball, decompress(tarball, limits), limits);
  for (const [name, chunks] of files) {
    const target = path.join(destination, name);
    try {
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, Buffer.concat(chunks));
    } catch (error) {
      const problem = `Its entry '${name}' cannot be unpacked (${(error as NodeJS.ErrnoException).code})`;
      throw new UnreadableInput(tarball, problem, "Check the temporary folder's free space, or pack it again");
    }
  }
  // npm puts everything in one folder, which is not always named `package`.
  const [only, ...others] = fs.existsSync(destination) ? fs.readdirSync(destination, { withFileTypes: true }) : [];
  if (!only) throw new UnreadableInput(tarball, "The tarball holds no files", "Make it with npm pack");
  return only.isDirectory() && others.length === 0 ? path.join(destination, only.name) : destination;
}

/** tar could do this itself, but with no bound on the size of the result. */
function decompress(tarball: string, { mebibytes }: TarballLimits): Buffer {
  const maxOutputLength = mebibytes * 2 ** 20;
  const tooLarge = new UnreadableInput(tarball, `It unpacks to more than the limit of ${mebibytes} MiB`, UNPACK_IT);
  if (fs.statSync(tarball).size > maxOutputLength) throw tooLarge;
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(tarball);
  } catch (error) {
    const problem = `It cannot be read (${(error as NodeJS.ErrnoException).code})`;
    throw new UnreadableInput(tarball, problem, "Check its permissions");
  }
  if (!isGzip(bytes)) return bytes;
  try {
    bytes = zlib.gunzipSync(bytes, { maxOutputLength });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "ERR_BUFFER_TOO_LARGE" ? tooLarge : damaged(tarball, message);
  }
  if (isGzip(bytes)) throw damaged(tarball, "it is compressed twice");
  return bytes;
}

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Checks the whole archive before anything is written. Of two entries with one name the later wins, as in npm. */
function readEntries(tarball: string, archive: Buffer, limits: TarballLimits): Map<string, Buffer[]> {
  const files = new Map<string, Buffer[]>();
  let entries = 0;
  let hasEnd = false;
  const countEntry = (): void => {
    if (++entries <= limits.entries) return;
    throw new UnreadableInput(tarball, `It has more than the limit of ${limits.entries} entries`, UNPACK_IT);
  };
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on("error", (error: Error) => {
    throw damaged(tarball, error.message.replace(/^TAR_\w+: /, ""));
  });
  parser.on("nullBlock", () => (hasEnd = true));
  parser.on("ignoredEntry", countEntry);
  parser.on("entry", (entry: ReadEntry) => {
    countEntry();
    // macOS's tar stores a file's attributes beside it, under a name that starts with `._`.
    if (REGULAR_FILES.includes(entry.type) && !path.posix.basename(entry.path).startsWith("._")) {
      const chunks: Buffer[] = [];
      files.set(containedName(tarball, entry.path), chunks);
      entry.on("data", (chunk) => chunks.push(chunk));
    }
    entry.resume();
  });
  parser.end(archive);
  if (!hasEnd) throw damaged(tarball, "it has no end marker");
  return files;
}

/** Applies Windows's rules as well, so that a tarball is accepted or refused alike on every system. */
function containedName(tarball: string, name: string): string {
  const parts = name.split(/[\\/]/);
  if (path.win32.parse(name).root === "" && !parts.includes("..")) return parts.join("/");
  throw new UnreadableInput(tarball, `Its entry '${name}' points outside the package`, "Make it with npm pack");
}

function damaged(tarball: string, detail: string): UnreadableInput {
  const problem = `It is damaged, cut short or not a tarball (${detail})`;
  return new UnreadableInput(tarball, problem, "Download or pack it again");
}
