// Requests on which TypeScript 7's API panics. Its process recovers, and the panic arrives as an error.
import type { Sync } from "./native-modules";

/** TypeScript 7.1 cannot send a number whose digits, written out, would begin before the file does: `const n = 1e20`. */
export function fetchTree(program: Sync.Program, fileName: string): ReturnType<Sync.Program["getSourceFile"]> {
  try {
    return program.getSourceFile(fileName);
  } catch (error) {
    if (!/slice bounds out of range \[-[^]*stringTable/.test((error as Error).message)) throw error;
    throw new Error(
      `${fileName}: TypeScript 7's API cannot read a number such as 1e20 this near the start of a file. Put a line of comment above it.`,
      { cause: error },
    );
  }
}

/** The type that a decorator must have is declared in no file, so its signature cannot be sent. It has no default. */
export function fetchSignatures(
  checker: Sync.Checker,
  type: Sync.Type,
  kind: Sync.SignatureKind,
): readonly Sync.Signature[] {
  try {
    return checker.getSignaturesOfType(type, kind);
  } catch (error) {
    if (/^panic: [^]*nodeHandleFrom/.test((error as Error).message)) return [];
    throw error;
  }
}
