import { createHash } from "node:crypto";
import path from "node:path";
import type MagicString from "magic-string";
import type ts from "typescript";
import { inventoryOf } from "../../program";
import type { BoundProject } from "./bound-project";
import { type Message, formatMessage } from "./messages";

interface Surroundings {
  /** The errors in the set-up, the file, and the files that its calls take values from. */
  errors: Message[];
  /** The files that it takes values from, and those that it imports. An edit elsewhere seldom changes it, but can. */
  reads: string[];
  imports: string[];
}

/** What becomes of one module. */
export interface Rewrite extends Surroundings {
  file: string;
  /** Absent if the text stays as it is. */
  output?: { code: string; map: (source: string) => SourceMap };
  /** Changes whenever `output` or `errors` does, so a cache can store it. */
  stamp: string;
  /** False for text that another plugin has changed or made up. */
  isFromDisk: boolean;
}

export interface SourceMap {
  version: number;
  file: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function surroundingsOf(project: BoundProject, file: ts.SourceFile): Surroundings {
  const { binder, errorsOf } = project.snapshot();
  const names = new Set(binder.bindFile(file).calls.flatMap(({ reads }) => reads));
  const read = new Set([file, ...[...names].flatMap((name) => project.live.sourceFile(path.resolve(name)) ?? [])]);
  const { specifiers } = inventoryOf(binder.compiler.syntax, file);
  const imported = specifiers.flatMap((specifier) => binder.facts.modules.fileOf(specifier) ?? []);
  return {
    errors: [...read].flatMap(errorsOf),
    reads: [...read].map(({ fileName }) => path.resolve(fileName)),
    imports: imported.map(({ fileName }) => path.resolve(fileName)),
  };
}

export function describeRewrite(
  file: string,
  edits: MagicString | undefined,
  surroundings: Surroundings,
  isFromDisk: boolean,
): Rewrite {
  const output = edits && {
    code: edits.toString(),
    map: (source: string): SourceMap => {
      const { version, names, mappings } = edits.generateMap({ hires: "boundary" });
      return { version, file: source, sources: [source], sourcesContent: [edits.original], names, mappings };
    },
  };
  const stamp = createHash("sha256")
    .update([isFromDisk, ...surroundings.errors.map(formatMessage), output?.code].join("\0"))
    .digest("base64");
  return { ...surroundings, file, output, stamp, isFromDisk };
}
