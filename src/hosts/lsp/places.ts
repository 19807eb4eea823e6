import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Location, Position, Range, TextEdit as LspEdit, WorkspaceEdit } from "vscode-languageserver/node";
import { type Span, type TextEdit, documentName, readText } from "../../project/documents";

/** Nothing for a buffer that is no file. */
export function nameOf(uri: string): string | undefined {
  try {
    return documentName(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** Translates between the engine's offsets and the editor's addresses and positions, for the length of one answer. */
export class Places {
  private readonly documents = new Map<string, TextDocument>();

  /** `open` holds the editor's buffers by their real paths, and `folders` the addresses of its workspace. */
  constructor(
    private readonly open: ReadonlyMap<string, TextDocument>,
    private readonly folders: readonly string[],
  ) {}

  offsetOf(file: string, position: Position): number {
    const document = this.documentOf(file);
    return Math.max(0, document.offsetAt(position) - markLength(document));
  }

  positionOf(file: string, offset: number): Position {
    const document = this.documentOf(file);
    return document.positionAt(offset + markLength(document));
  }

  rangeOf({ file, start, end }: Span): Range {
    return { start: this.positionOf(file, start), end: this.positionOf(file, end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.documentOf(span.file).uri, range: this.rangeOf(span) };
  }

  editOf(edits: readonly TextEdit[]): WorkspaceEdit {
    const changes: Record<string, LspEdit[]> = {};
    for (const { at, text } of edits) {
      const { uri, range } = this.locationOf(at);
      (changes[uri] ??= []).push({ range, newText: text });
    }
    return { changes };
  }

  /** An editor that opened its folder through a link would take the real path for another file. */
  uriOf(name: string): string {
    for (const folder of this.folders) {
      const real = nameOf(folder);
      if (real !== undefined && name.startsWith(path.join(real, path.sep)))
        return pathToFileURL(path.join(fileURLToPath(folder), path.relative(real, name))).href;
    }
    return pathToFileURL(name).href;
  }

  private documentOf(file: string): TextDocument {
    let document = this.documents.get(file);
    if (!document) {
      const name = documentName(file);
      document = this.open.get(name) ?? TextDocument.create(this.uriOf(name), "typescript", 0, readText(name));
      this.documents.set(file, document);
    }
    return document;
  }
}

/** The engine's text has no byte-order mark, and a buffer may. */
function markLength(document: TextDocument): number {
  return Number(document.getText().startsWith("\uFEFF"));
}
