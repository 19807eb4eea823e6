// Each of the engine's features in the protocol's terms.
import * as lsp from "vscode-languageserver/node";
import * as engine from "../../project/documents";
import type { Places } from "./places";

/** What a request is about. */
export interface Asked extends engine.View {
  documents: engine.Documents;
  places: Places;
  offsetOf(position: lsp.Position): number;
}

export function inlayHints(asked: Asked, { range }: lsp.InlayHintParams): lsp.InlayHint[] {
  const { binder, file, places } = asked;
  return engine.hintsIn(binder, file, asked.offsetOf(range.start), asked.offsetOf(range.end)).map((hint) => ({
    position: places.positionOf(file.fileName, hint.position),
    label: hint.text,
    kind: lsp.InlayHintKind.Parameter,
  }));
}

export function hover(asked: Asked, { position }: lsp.HoverParams): lsp.Hover | undefined {
  const found = engine.hoverAt(asked.binder, asked.file, asked.offsetOf(position));
  if (!found) return undefined;
  // The code is one line that starts with no backtick, so nothing in it can end the fence.
  const value = `\`\`\`typescript\n${found.code}\n\`\`\`\n${found.documentation ?? ""}`.trimEnd();
  return { range: asked.places.rangeOf(found.at), contents: { kind: lsp.MarkupKind.Markdown, value } };
}

const COMPLETION_KINDS = {
  key: lsp.CompletionItemKind.Field,
  tag: lsp.CompletionItemKind.Keyword,
  subject: lsp.CompletionItemKind.Variable,
};

export function completion(asked: Asked, { position }: lsp.CompletionParams): lsp.CompletionItem[] | undefined {
  const found = engine.completionsAt(asked.binder, asked.file, asked.offsetOf(position));
  return found?.items.map(({ name, detail, documentation }, index) => ({
    label: name,
    kind: COMPLETION_KINDS[found.kind],
    detail,
    documentation,
    sortText: String(index).padStart(3, "0"),
    textEdit: { range: asked.places.rangeOf(found.replaces), newText: name },
  }));
}

export function definition(asked: Asked, { position }: lsp.DefinitionParams): lsp.Location[] | undefined {
  const mention = engine.mentionAt(asked.binder, asked.file, asked.offsetOf(position));
  return mention?.parameters.map(({ name }) => asked.places.locationOf(engine.spanOf(name)));
}

export function references(asked: Asked, { position, context }: lsp.ReferenceParams): lsp.Location[] | undefined {
  return namedAt(asked, position)
    ?.occurrences.filter(({ declares }) => !declares || context.includeDeclaration)
    .map(({ at }) => asked.places.locationOf(at));
}

export function prepareRename(asked: Asked, { position }: lsp.PrepareRenameParams): lsp.Range | undefined {
  const named = renamable(asked, position);
  return named && asked.places.rangeOf(named.at);
}

export function rename(asked: Asked, { position, newName }: lsp.RenameParams): lsp.WorkspaceEdit | undefined {
  const edits = renamable(asked, position, newName)?.occurrences.map(({ at, prefix = "", suffix = "" }) => ({
    at,
    text: `${prefix}${newName}${suffix}`,
  }));
  return edits && asked.places.editOf(edits);
}

export function codeActions(asked: Asked, { range, context }: lsp.CodeActionParams): lsp.CodeAction[] {
  if (context.only && !context.only.includes(lsp.CodeActionKind.QuickFix)) return [];
  const { binder, file, places } = asked;
  const span = { start: asked.offsetOf(range.start), end: asked.offsetOf(range.end) };
  const diagnostics = engine.diagnoseQuickly(binder, file, () => undefined);
  return engine.fixesAt(binder, file, diagnostics, span).map(({ title, edits, diagnostic }) => ({
    title,
    kind: lsp.CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(places, diagnostic)],
    edit: places.editOf(edits),
  }));
}

export function diagnosticOf(places: Places, diagnostic: Omit<engine.Diagnostic, "rule">): lsp.Diagnostic {
  const { at, severity, code, message, related } = diagnostic;
  return {
    range: at ? places.rangeOf(at) : lsp.Range.create(0, 0, 0, 0),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: engine.PACKAGE_NAME,
    message,
    relatedInformation: related.map((note) => ({ location: places.locationOf(note.at), message: note.message })),
  };
}

function namedAt(asked: Asked, position: lsp.Position): engine.Named | undefined {
  return engine.namedAt(asked.documents, asked, asked.offsetOf(position));
}

function renamable(asked: Asked, position: lsp.Position, to?: string): engine.Named | undefined {
  const named = namedAt(asked, position);
  const obstacle = named?.obstacle(to);
  if (obstacle !== undefined) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, obstacle);
  return named;
}
