// The time from one unsaved edit to a file's new hints, against the time from starting a server to its first hints.
const { fork, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { pathToFileURL } = require("node:url");
const { createMessageConnection } = require("vscode-languageserver/node");
const { markdownTable } = require("./markdown-table");
const { formatRatio, median } = require("./rounds");
const { writeProject } = require("./thousand-modules");

const checkout = path.resolve(__dirname, "../..");
const EDITS = 7;
const mailerText = (retries) =>
  `export interface Mailer { send(to: string, /** @default ${retries} */ retries?: number, /** @callerLineNumber */ line?: number): void }\n`;

async function languageServer(folder) {
  const main = path.join(checkout, "dist/cli/main.js");
  const child = spawn(process.execPath, [main, "lsp"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  const opened = new Set();
  let version = 0;
  return {
    child,
    setText(file, text) {
      const textDocument = { uri: pathToFileURL(file).href, version: ++version };
      return opened.size < opened.add(file).size
        ? connection.sendNotification("textDocument/didOpen", {
            textDocument: { ...textDocument, languageId: "typescript", text },
          })
        : connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    },
    hints: (file) =>
      connection.sendRequest("textDocument/inlayHint", {
        textDocument: { uri: pathToFileURL(file).href },
        range: { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } },
      }),
  };
}

function tsserver(folder) {
  const args = ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", folder];
  const child = fork(path.join(folder, "node_modules/typescript/lib/tsserver.js"), args, { cwd: folder });
  const waiting = new Map();
  child.on("message", (message) => waiting.get(message.request_seq)?.(message.body));
  const request = (command, args) =>
    new Promise((resolve) => {
      waiting.set(waiting.size + 1, resolve);
      child.send({ seq: waiting.size, type: "request", command, arguments: args });
    });
  return {
    child,
    setText: (file, fileContent) => request("updateOpen", { openFiles: [{ file, fileContent }] }),
    hints: (file) => request("provideInlayHints", { file, start: 0, length: fs.statSync(file).size }),
  };
}

/** Each edit changes a default that the other file's hints must then show. */
async function measure(start, folder) {
  const [mailer, caller] = ["mailer", "module100"].map((name) => path.join(folder, `src/${name}.ts`));
  let started = performance.now();
  const server = await start(folder);
  const timeToHints = async (retries) => {
    await server.setText(mailer, mailerText(retries));
    const hints = JSON.stringify(await server.hints(caller));
    if (!hints?.includes(`retries: ${retries},`)) throw new Error(`The hints lack retries: ${retries}. ${hints}`);
    return performance.now() - started;
  };
  try {
    await server.setText(caller, fs.readFileSync(caller, "utf8"));
    const opening = await timeToHints(0);
    const edits = [];
    for (let retries = 1; retries <= EDITS; retries++) {
      // Long enough for the language server to begin on diagnostics, as it would between two words.
      await sleep(500);
      started = performance.now();
      edits.push(await timeToHints(retries));
    }
    return { opening, edit: median(edits) };
  } finally {
    server.child.kill();
    await once(server.child, "exit");
  }
}

const CONTENDERS = [
  ["lsp, TypeScript 7", languageServer, "typescript-7"],
  ["lsp, TypeScript 6", languageServer, "typescript"],
  ["tsserver, TypeScript 6", tsserver, "typescript"],
];

/** @param {{ rounds: number }} options */
async function run({ rounds }) {
  const rows = [];
  for (const [label, start, typescript] of CONTENDERS) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "editor-bench-")));
    try {
      writeProject(folder, { plugins: [{ transform: "ts-inline-defaults" }, { name: "ts-inline-defaults/editor" }] });
      fs.writeFileSync(path.join(folder, "src/mailer.ts"), mailerText(0));
      const modules = path.join(folder, "node_modules");
      fs.mkdirSync(modules);
      fs.symlinkSync(checkout, path.join(modules, "ts-inline-defaults"), "junction");
      fs.symlinkSync(path.join(checkout, "node_modules", typescript), path.join(modules, "typescript"), "junction");
      const samples = [];
      for (let round = 0; round < rounds; round++) samples.push(await measure(start, folder));
      const [opening, edit] = ["opening", "edit"].map((key) => samples.map((sample) => sample[key]));
      rows.push([label, ...[opening, edit].map((all) => `${median(all).toFixed(0)} ms`), formatRatio(edit, opening)]);
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
  console.log(markdownTable([["Server", "Opening", "After one edit", "Ratio"], ...rows]));
}

module.exports = { run };
