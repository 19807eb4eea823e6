import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import type { Project } from "./project";

/** The project's own tsserver, driven over its protocol as an editor drives it. Files are named from the project. */
export class TsServer {
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, (response) => void>();
  private readonly buffers = new Map<string, string>();
  private sequence = 0;
  /** The messages of the latest `configFileDiag` event. */
  configMessages: string[] = [];

  constructor(
    private readonly project: Project,
    execArgv: string[] = [],
  ) {
    // tsserver looks for plugins beside its own real path, which for a linked TypeScript is outside the project.
    const isLinked = fs.lstatSync(project.path("node_modules/typescript")).isSymbolicLink();
    const probe = isLinked ? ["--pluginProbeLocations", project.folder] : [];
    const log = ["--logFile", project.path("tsserver.log"), "--logVerbosity", "terse"];
    const args = ["--useNodeIpc", "--disableAutomaticTypingAcquisition", ...probe, ...log];
    const server = project.path("node_modules/typescript/lib/tsserver.js");
    this.child = fork(server, args, { cwd: project.folder, execArgv, stdio: ["ignore", "ignore", "inherit", "ipc"] });
    this.child.on("message", (message: { type; event; body; request_seq }) => {
      if (message.type === "response") this.pending.get(message.request_seq)?.(message);
      if (message.event === "configFileDiag") this.configMessages = message.body.diagnostics.map(({ text }) => text);
    });
    this.child.on("exit", (status) => {
      for (const settle of this.pending.values()) settle({ message: `tsserver exited with ${status}` });
    });
  }

  async request(command: string, args: object | null = {}) {
    const response = await new Promise<{ success; message; body }>((resolve) =>
      this.pending.set(this.send(command, args), resolve),
    );
    if (!response.success) throw new Error(`${command}: ${response.message}`);
    return response.body;
  }

  /** Gives a file's buffer a text, by default that on disk. Nothing is saved. */
  async open(name: string, text = this.project.read(name)): Promise<void> {
    this.buffers.set(name, text);
    await this.request("updateOpen", { openFiles: [{ file: this.project.path(name), fileContent: text }] });
  }

  /** Types over some text of a buffer, without saving. */
  async replace(name: string, before: string, newText: string): Promise<void> {
    const textChanges = [{ start: this.locate(name, `|${before}`), end: this.locate(name, `${before}|`), newText }];
    this.buffers.set(
      name,
      this.buffers.get(name)!.replace(before, () => newText),
    );
    await this.request("updateOpen", { changedFiles: [{ fileName: this.project.path(name), textChanges }] });
  }

  /** Saves a tsconfig, and has it read at once. */
  async configure(text: string): Promise<void> {
    this.project.write({ "tsconfig.json": text });
    await this.request("reloadProjects");
  }

  diagnostics(name: string) {
    return this.request("semanticDiagnosticsSync", { file: this.project.path(name) });
  }

  /** The lines of a buffer that have inlay hints, with each hint in ‹ ›. */
  async hintedLines(name: string, start = 0, end = Infinity): Promise<string[]> {
    const text = this.buffers.get(name)!;
    const length = Math.min(end, text.length) - start;
    const hints = await this.request("provideInlayHints", { file: this.project.path(name), start, length });
    const lines = text.split("\n");
    for (const { position, text: label } of hints.reverse()) {
      const line = lines[position.line - 1]!;
      lines[position.line - 1] = `${line.slice(0, position.offset - 1)}‹${label}›${line.slice(position.offset - 1)}`;
    }
    return lines.filter((line) => line.includes("‹"));
  }

  async hover(name: string, cursor: string): Promise<string> {
    return (await this.request("quickinfo", this.locate(name, cursor))).displayString;
  }

  /** The parameter list of each signature. */
  async signatures(name: string, cursor: string): Promise<string[]> {
    const { items } = await this.request("signatureHelp", this.locate(name, cursor));
    const label = ({ displayParts }) => displayParts.map(({ text }) => text).join("");
    // 5.4 spells out the `undefined` of an optional parameter.
    return items.map(({ parameters }) => parameters.map(label).join(", ").replaceAll(" | undefined", ""));
  }

  async close(): Promise<void> {
    if (!this.child.connected) return;
    const exited = once(this.child, "exit");
    this.send("exit", {});
    await exited;
  }

  /** `cursor` is some text of the buffer, with | at the position. */
  private locate(name: string, cursor: string) {
    const text = this.buffers.get(name)!;
    const index = text.indexOf(cursor.replace("|", ""));
    if (index < 0) throw new Error(`${name} does not hold ${cursor}`);
    const lines = text.slice(0, index + cursor.indexOf("|")).split("\n");
    return { file: this.project.path(name), line: lines.length, offset: lines.at(-1)!.length + 1 };
  }

  private send(command: string, args: object | null): number {
    this.child.send({ seq: ++this.sequence, type: "request", command, arguments: args });
    return this.sequence;
  }
}
