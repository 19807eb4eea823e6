import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { Documents, OWN_VERSION, PACKAGE_NAME } from "../../project/documents";
import * as answers from "./answers";
import { Places, nameOf } from "./places";
import { Reporter } from "./reporter";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  inlayHintProvider: true,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ["@"] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

/** The language server, on standard input and output. It runs beside TypeScript's own, and says only what that cannot. */
export function serve(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new Documents();
  const open = new Map<string, TextDocument>();
  let folders: string[] = [];
  let client: lsp.ClientCapabilities = {};
  const places = (): Places => new Places(open, folders);

  const told = new Set<string>();
  /** A fault that lasts, such as a missing TypeScript, is told once. */
  const onFault = (feature: string, error: unknown): void => {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    if (told.has(message)) return;
    told.add(message);
    connection.console.error(`${PACKAGE_NAME} failed in ${feature}: ${stack ?? message}`);
    const notice: lsp.ShowMessageParams = { type: lsp.MessageType.Error, message: `${PACKAGE_NAME}: ${message}` };
    connection.sendNotification(lsp.ShowMessageNotification.type, notice).catch(() => undefined);
  };
  const onChange = (): void => {
    if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => undefined);
  };
  const reporter = new Reporter({ connection, documents, open, places, onFault, onChange });

  const setFolders = (uris: string[]): void => {
    folders = uris;
    documents.folders = uris.flatMap((uri) => nameOf(uri) ?? []);
  };
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return { capabilities: CAPABILITIES, serverInfo: { name: PACKAGE_NAME, version: OWN_VERSION } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      setFolders([...folders.filter((uri) => !removed.some((one) => one.uri === uri)), ...added.map(({ uri }) => uri)]),
    );
  });
  connection.onShutdown(() => {
    reporter.stop();
    open.clear();
    documents.close();
  });

  const buffers = new lsp.TextDocuments(TextDocument);
  const follow = (uri: string, document: TextDocument | undefined): void => {
    const name = nameOf(uri);
    if (name === undefined) return;
    if (document) open.set(name, document);
    else open.delete(name);
    documents.setText(name, document?.getText());
    reporter.schedule();
  };
  buffers.onDidChangeContent(({ document }) => follow(document.uri, document));
  buffers.onDidClose(({ document }) => follow(document.uri, undefined));
  buffers.onDidSave(() => reporter.schedule());
  connection.onDidChangeWatchedFiles(() => reporter.schedule());
  buffers.listen(connection);

  const answering =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Answer>(
      answer: (asked: answers.Asked, params: Params) => Answer | undefined,
    ) =>
    (params: Params): Answer | null => {
      try {
        const name = nameOf(params.textDocument.uri);
        if (name === undefined) return null;
        documents.detectChanges();
        const view = documents.view(name);
        if (!view || view.binder.compiler.originOf(view.file) !== "project") return null;
        const here = places();
        const offsetOf = (position: lsp.Position): number => here.offsetOf(name, position);
        return answer({ ...view, documents, places: here, offsetOf }, params) ?? null;
      } catch (error) {
        if (error instanceof lsp.ResponseError) throw error;
        // An editor would show a failed request at every keystroke.
        onFault(answer.name, error);
        return null;
      }
    };
  connection.languages.inlayHint.on(answering(answers.inlayHints));
  connection.onHover(answering(answers.hover));
  connection.onCompletion(answering(answers.completion));
  connection.onDefinition(answering(answers.definition));
  connection.onReferences(answering(answers.references));
  connection.onPrepareRename(answering(answers.prepareRename));
  connection.onRenameRequest(answering(answers.rename));
  connection.onCodeAction(answering(answers.codeActions));
  connection.listen();
}
