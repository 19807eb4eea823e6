import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, isMainThread, parentPort, receiveMessageOnPort } from "node:worker_threads";
import { Runner, TYPESCRIPT, hashText, shareWarningsWithWorkers } from "../../project/cache";
import { BoundModules, stopForLackOfStripping } from "./bound-modules";
import { BY_REQUIRE, type Loaded, afterLoadFault, fileAt, withSource } from "./load-hook";
import { supplyAtCompile, supplySources } from "./source-reads";

/** The parts of Node's loader that hooks have always wrapped, and `registerHooks` from Node 22.15. */
interface Loader {
  prototype: Record<"load" | "_compile", (this: unknown, ...args: unknown[]) => unknown>;
  _extensions: Record<string, unknown>;
  registerHooks?(hooks: {
    load(url: string, context: object, next: (url: string, context: object) => Loaded): Loaded;
  }): unknown;
}

const loader = Module as unknown as Loader;

/** Binds each module of this process as it loads, ES or CommonJS. */
export function registerInNode(): void {
  // Under --require, this runs in the hooks' own thread too.
  if (!isMainThread && !parentPort) return;
  shareWarningsWithWorkers();
  process.setSourceMapsEnabled(true);
  const modules = new BoundModules(reportToWatcher);
  /** The module that is being read. Once code runs, a read of a source file gives what is on disk. */
  let pending: { file: string; text: string | undefined; isRequired: boolean; wasRead: boolean } | undefined;
  const expect = (file: string, isRequired: boolean): NonNullable<typeof pending> =>
    (pending = { file, text: modules.textOf(file), isRequired, wasRead: false });
  supplySources((file) => {
    if (modules.isBinding || pending?.file !== file) return undefined;
    pending.wasRead = true;
    return pending.text;
  });

  const { load, _compile: compile } = loader.prototype;
  loader.prototype.load = function (file, ...rest) {
    if (typeof file === "string" && !modules.isBinding && Runner.mayBind(file)) {
      pending = undefined;
      const written = hashText(fs.readFileSync(file, "utf8"));
      const { text } = expect(file, true);
      if (text !== undefined) supplyAtCompile(this as object, (code) => (hashText(code) === written ? text : code));
      if (TYPESCRIPT.test(file) && !canRequireTypeScript()) stopForLackOfStripping(file);
    }
    return load.call(this, file, ...rest);
  };
  loader.prototype._compile = function (...args) {
    if (args[1] === pending?.file) pending = undefined;
    return compile.apply(this, args);
  };

  let hasThread = false;
  if (!loader.registerHooks) return registerThread();
  loader.registerHooks({
    load(url, context, next) {
      const file = fileAt(url);
      if (file === undefined || modules.isBinding || !Runner.mayBind(file)) return next(url, context);
      const required = pending?.file === file && pending.isRequired ? pending : undefined;
      const own = required ?? expect(file, false);
      queueMicrotask(() => void (pending === own && (pending = undefined)));
      try {
        const loaded = next(url, withSource(context, own.text));
        const isUnstripped =
          loaded.format === "commonjs-typescript" ||
          (loaded.format === "commonjs" && own.text !== undefined && loaded.source === own.text);
        if (isUnstripped && !required && ".ts" in loader._extensions) return BY_REQUIRE;
        // A tool whose hooks run in Node's other thread has read this file there, where no text is supplied yet.
        const isMissed =
          own.text !== undefined &&
          loaded.format === "commonjs" &&
          loaded.source &&
          !own.wasRead &&
          loaded.source !== own.text;
        if (!isMissed || hasThread) return loaded;
        hasThread = true;
        registerThread();
        return next(url, withSource(context, own.text));
      } catch (error) {
        return afterLoadFault(error, file);
      }
    },
  });
}

function canRequireTypeScript(): boolean {
  return ".ts" in loader._extensions || Boolean((process.features as { typescript?: unknown }).typescript);
}

function registerThread(): void {
  const channel = process.env.WATCH_REPORT_DEPENDENCIES ? new MessageChannel() : undefined;
  const watcher = channel?.port2;
  Module.register(pathToFileURL(path.join(__dirname, "thread-hooks.mjs")), {
    data: { watcher },
    transferList: watcher ? [watcher] : [],
  });
  if (!channel) return;
  const { port1: port } = channel;
  port.on("message", reportToWatcher).unref();
  process.once("exit", () => {
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
      reportToWatcher(next.message as string[]);
  });
}

/** `node --watch` follows the files that its child reports, and a default can come from one that is never loaded. */
function reportToWatcher(files: readonly string[]): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES && process.connected) process.send?.({ "watch:require": files });
}
