// The patched compiler's own command line, run again and again in one process. See resident-compiler.ts.
const fs = require("node:fs");
const path = require("node:path");

const ts = require(path.join(process.argv[2], "compiler/typescript.js"));
const watchers = new Map();
let output = "";

// The plugin prints its warnings through this object, whichever system a command was given.
ts.sys.write = (text) => (output += text);

function collect(folder, action) {
  process.chdir(folder);
  output = "";
  action();
  return output.trimEnd();
}

function run(folder, args) {
  let status;
  const system = { ...ts.sys, getCurrentDirectory: () => folder, exit: (code) => (status ??= code) };
  return { output: collect(folder, () => ts.executeCommandLine(system, () => {}, args)), status };
}

/** The watcher is tsc's. Only its events and its clock are ours, so that it never misses a write or waits. */
function watch(folder, args) {
  const [files, folders, timers] = [new Set(), new Set(), new Set()];
  const listen = (listeners) => (name, callback, recursive) => {
    const listener = { name: path.resolve(folder, name), callback, recursive };
    listeners.add(listener);
    return { close: () => listeners.delete(listener) };
  };
  const system = {
    ...ts.sys,
    getCurrentDirectory: () => folder,
    watchFile: listen(files),
    watchDirectory: listen(folders),
    setTimeout(callback, _delay, ...rest) {
      const timer = () => callback(...rest);
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer),
  };
  watchers.set(folder, { files, folders, timers });
  return collect(folder, () => ts.executeCommandLine(system, () => {}, [...args, "--watch", "--preserveWatchOutput"]));
}

function notify(folder, changes) {
  const { files, folders, timers } = watchers.get(folder);
  const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
  return collect(folder, () => {
    for (const [relative, change] of changes) {
      const file = path.join(folder, relative);
      const name = file.replaceAll(path.sep, "/");
      const kind = { created: Created, changed: Changed, deleted: Deleted }[change];
      const modified = fs.statSync(file, { throwIfNoEntry: false })?.mtime;
      for (const listener of [...files]) if (listener.name === file) listener.callback(name, kind, modified);
      for (const listener of change === "changed" ? [] : [...folders]) {
        const isWithin = listener.recursive
          ? file.startsWith(listener.name + path.sep)
          : path.dirname(file) === listener.name;
        if (isWithin) listener.callback(name);
      }
    }
    for (const timer of timers) {
      timers.delete(timer);
      timer();
    }
  });
}

function stopWatching(folder) {
  watchers.delete(folder);
}

function stub(file, member, result) {
  const names = member.split(".");
  const owner = names.slice(0, -1).reduce((object, name) => object[name], require(file));
  const original = owner[names.at(-1)];
  if (typeof original !== "function") throw new Error(`${file} has no function ${member}.`);
  owner[names.at(-1)] = () => result;
  restore = () => void (owner[names.at(-1)] = original);
}

let restore = () => {};

process.on("message", ({ command, args }) => {
  try {
    process.send({ result: { run, watch, notify, stopWatching, stub, restore }[command](...args) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
