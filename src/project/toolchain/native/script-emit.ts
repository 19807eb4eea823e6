import path from "node:path";
import type ts from "typescript";
import type { Binder } from "../../../binding";
import type { NativeModules, Sync } from "../../../compiler/native-modules";
import { pointAtOriginal } from "../../../emit/source-maps";
import { rewriteText } from "../../../emit/text-rewriter";
import { type ProgramRequest, holdProgram } from "./programs";

/** The JavaScript and source maps of a few of a program's files, as a whole build would give them. */
export function emitScripts(
  native: NativeModules,
  { program, request }: { program: Sync.Program; request: ProgramRequest },
  binder: Binder,
  sources: readonly ts.SourceFile[],
): Map<string, string> {
  const edits = new Map(
    sources.flatMap((file) => {
      const edit = rewriteText(binder, file);
      return edit ? [[file.fileName, edit] as const] : [];
    }),
  );
  const plain = sources.map(({ fileName }) => fileName).filter((name) => !edits.has(name));
  const outputs = plain.length > 0 ? [...program.getJavaScriptEmit(plain).outputFiles] : [];
  if (edits.size > 0) {
    const texts = new Map([...request.texts, ...[...edits].map(([name, edit]) => [name, edit.toString()] as const)]);
    const rewritten = holdProgram(native, { ...request, texts, options: { ...request.options, noCheck: true } });
    try {
      outputs.push(...rewritten.program.getJavaScriptEmit([...edits.keys()]).outputFiles);
    } finally {
      rewritten.snapshot.dispose();
    }
  }
  const files = new Map<string, string>(outputs.map(([name, { text }]) => [name, text]));
  for (const [name, { sourceFileName = "" }] of outputs) {
    const edit = edits.get(sourceFileName);
    if (edit && /\.[cm]?jsx?$/.test(name)) pointAtOriginal(files, name, edit);
  }
  return new Map([...files].map(([name, text]) => [path.resolve(name), text]));
}
