// Starts one `ts-inline-defaults lsp` for each workspace folder, when a script in it is first opened.
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { findServer } from "./find-server";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

/** By the address of each one's folder. */
const clients = new Map<string, LanguageClient>();

export function activate(context: vscode.ExtensionContext): void {
  const { workspace } = vscode;
  const output = vscode.window.createOutputChannel("ts-inline-defaults", { log: true });
  const serve = (document: vscode.TextDocument): void => startFor(document, output);
  const restart = async (): Promise<void> => {
    await deactivate();
    workspace.textDocuments.forEach(serve);
  };
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("tsInlineDefaults.restart", restart),
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("tsInlineDefaults") && restart()),
  );
  workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.start().then(() => client.dispose())));
}

function startFor({ uri, languageId }: vscode.TextDocument, output: vscode.LogOutputChannel): void {
  if (!vscode.workspace.isTrusted || uri.scheme !== "file" || !LANGUAGES.includes(languageId)) return;
  const folder = outermostFolderOf(uri);
  if (!folder || clients.has(folder.uri.toString())) return;
  const setting = vscode.workspace.getConfiguration("tsInlineDefaults", folder).get("server", "auto");
  const found = findServer(folder.uri.fsPath, uri.fsPath, setting);
  if (found.kind === "none") return output.info(`No server for ${uri.fsPath}: ${found.reason}`);

  output.info(`Starting ${found.script} lsp`);
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  const client = new LanguageClient(
    "tsInlineDefaults",
    "ts-inline-defaults",
    { module: found.script, args: ["lsp"], transport: TransportKind.stdio, options: { cwd: folder.uri.fsPath } },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language, pattern })),
      workspaceFolder: folder,
      outputChannel: output,
    },
  );
  clients.set(folder.uri.toString(), client);
  client.start().catch(() => output.error("The server did not start. Update ts-inline-defaults, then restart it."));
}

/** Two servers for nested folders would each show every hint. */
function outermostFolderOf(uri: vscode.Uri): vscode.WorkspaceFolder | undefined {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const parent = folder && vscode.Uri.joinPath(folder.uri, "..");
  return parent && parent.path !== folder.uri.path ? (outermostFolderOf(parent) ?? folder) : folder;
}
