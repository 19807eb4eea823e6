import { createHash } from "node:crypto";

export function hash(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((sum, part) => sum.update(part).update("\0"), createHash("sha1")).digest("hex");
}
