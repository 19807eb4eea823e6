import zlib from "node:zlib";
import { Header } from "tar";

export interface Entry {
  path: string;
  text?: string;
  type?: "File" | "SymbolicLink" | "Link" | "FIFO";
  linkpath?: string;
}

/** An uncompressed archive with exactly these entries, including ones that no packing tool would write. */
export function tar(entries: Entry[]): Buffer {
  const blocks = entries.flatMap(({ text = "", type = "File", ...rest }) => {
    const body = Buffer.from(text);
    const header = Buffer.alloc(512);
    new Header({ ...rest, type, size: body.length, mode: 0o755, mtime: new Date(0) }).encode(header);
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export function tgz(entries: Entry[]): Buffer {
  return zlib.gzipSync(tar(entries));
}
