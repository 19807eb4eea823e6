import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import type { Project } from "../../support/project";
import type { Client, Edit, Place, Position, Reported } from "./editor";

/** `ts-inline-defaults lsp`, over the protocol's reference library. */
export class LspClient implements Client {
  readonly child: ChildProcess;
  readonly connection: lsp.MessageConnection;
  /** The messages that an editor would pop up. */
  readonly notices: string[] = [];
  hintRefreshes = 0;
  private readonly published = new Map<string, lsp.PublishDiagnosticsParams>();
  private readonly versions = new Map<string, number>();
  private version = 0;
  private readonly started: Promise<unknown>;

  /** `root` is the project's folder as the editor names it, and `workspace` the folder that it has opened. */
  constructor(
    project: Project,
    private readonly root = project.folder,
    workspace = root,
  ) {
    const main = project.path("node_modules/ts-inline-defaults/dist/cli/main.js");
    this.child = spawn(process.execPath, [main, "lsp", "--stdio"], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
    this.connection = lsp.createMessageConnection(this.child.stdout!, this.child.stdin!);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (sent) => void this.published.set(sent.uri, sent),
    );
    this.connection.onNotification("window/showMessage", ({ message }) => void this.notices.push(message));
    this.connection.onRequest("workspace/inlayHint/refresh", () => void this.hintRefreshes++);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
    const capabilities = { workspace: { inlayHint: { refreshSupport: true } } };
    this.started = this.connection
      .sendRequest("initialize", { processId: process.pid, rootUri: pathToFileURL(workspace).href, capabilities })
      .then(() => this.connection.sendNotification("initialized", {}));
  }

  async open(name: string, text: string): Promise<void> {
    if (this.versions.has(name)) return this.edit(name, { text });
    this.versions.set(name, ++this.version);
    await this.notify("didOpen", name, {}, { languageId: "typescript", version: this.version, text });
  }

  change({ name, start, end, text }: Edit): Promise<void> {
    return this.edit(name, { range: { start, end }, text });
  }

  close(name: string): Promise<void> {
    this.versions.delete(name);
    return this.notify("didClose", name);
  }

  /** What was last published for a file. */
  shown(name: string): lsp.Diagnostic[] | undefined {
    return this.published.get(this.uriOf(name))?.diagnostics;
  }

  async diagnostics(name: string): Promise<Reported[]> {
    await until(() => this.published.get(this.uriOf(name))?.version === this.versions.get(name));
    return this.shown(name)!.map((raw) => ({
      name,
      ...raw.range,
      code: raw.code as number,
      severity: raw.severity === lsp.DiagnosticSeverity.Error ? "error" : "warning",
      message: raw.message as string,
      related: (raw.relatedInformation ?? []).map(({ location }) => this.placeOf(location)),
      raw,
    }));
  }

  async hints(name: string, length: number) {
    const range = lsp.Range.create(0, 0, length, 0);
    const hints = await this.request("inlayHint", name, { range });
    return (hints ?? []).map(({ position, label }) => ({ position, text: label }));
  }

  async hover(name: string, position: Position): Promise<string> {
    return (await this.request("hover", name, { position }))?.contents.value ?? "";
  }

  async completions(name: string, position: Position) {
    const items = (await this.request("completion", name, { position })) ?? [];
    return items.map(({ label, detail, documentation }) => ({ name: label, detail, documentation }));
  }

  async definitions(name: string, position: Position): Promise<Place[]> {
    return ((await this.request("definition", name, { position })) ?? []).map((one) => this.placeOf(one));
  }

  async references(name: string, position: Position): Promise<Place[]> {
    const found = await this.request("references", name, { position, context: { includeDeclaration: true } });
    return (found ?? []).map((one) => this.placeOf(one));
  }

  async rename(name: string, position: Position, newName: string): Promise<Edit[]> {
    if (!(await this.request("prepareRename", name, { position }))) return [];
    return this.editsOf(await this.request("rename", name, { position, newName }));
  }

  async fixes({ name, start, end, raw }: Reported) {
    const actions = await this.request("codeAction", name, { range: { start, end }, context: { diagnostics: [raw] } });
    return actions
      .filter(({ diagnostics }) => JSON.stringify(diagnostics) === JSON.stringify([raw]))
      .map(({ title, edit }) => ({ title, edits: this.editsOf(edit) }));
  }

  async stop(): Promise<void> {
    await this.started;
    const exited = once(this.child, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    expect(await exited).toEqual([0, null]);
    expect(this.notices).toEqual([]);
  }

  async request(method: string, name: string, rest: object) {
    await this.started;
    const params = { textDocument: { uri: this.uriOf(name) }, ...rest };
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method has its own answer
    return this.connection.sendRequest<any>(`textDocument/${method}`, params);
  }

  private edit(name: string, change: object): Promise<void> {
    this.versions.set(name, ++this.version);
    return this.notify("didChange", name, { contentChanges: [change] }, { version: this.version });
  }

  private async notify(method: string, name: string, rest = {}, document = {}): Promise<void> {
    await this.started;
    const textDocument = { uri: this.uriOf(name), ...document };
    await this.connection.sendNotification(`textDocument/${method}`, { textDocument, ...rest });
  }

  private uriOf(name: string): string {
    return name.startsWith("untitled:") ? name : pathToFileURL(path.join(this.root, name)).href;
  }

  private placeOf({ uri, range }: lsp.Location): Place {
    return { name: path.relative(this.root, fileURLToPath(uri)).replaceAll(path.sep, "/"), ...range };
  }

  private editsOf({ changes = {} }: lsp.WorkspaceEdit): Edit[] {
    return Object.entries(changes).flatMap(([uri, edits]) =>
      edits.map(({ range, newText }) => ({ ...this.placeOf({ uri, range }), text: newText })),
    );
  }
}

/** Waits for what a server does in its own time. */
export async function until(holds: () => unknown): Promise<void> {
  for (const end = Date.now() + 30_000; !(await holds()); await new Promise((resolve) => setTimeout(resolve, 20)))
    if (Date.now() > end) throw new Error(`This never held: ${holds}`);
}
