import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

type Read = (name: unknown, options?: BufferEncoding | { encoding?: BufferEncoding | null } | null) => unknown;

/**
 * Supplies a module's bound text where its source is read.
 *
 * Node's `require`, tsx and ts-node each read a CommonJS file themselves, and whichever was registered last
 * goes first. Below them all is the one place that comes before each of them, in either order.
 */
export function supplySources(textOf: (file: string) => string | undefined): void {
  const supplied: Read = (name, options) => {
    const file = name instanceof URL && name.protocol === "file:" ? fileURLToPath(name) : name;
    const text = typeof file === "string" ? textOf(file) : undefined;
    if (text === undefined) return undefined;
    const encoding = typeof options === "string" ? options : options?.encoding;
    return encoding ? Buffer.from(text).toString(encoding) : Buffer.from(text);
  };
  const [readSync, read] = [fs.readFileSync as Read, fs.promises.readFile as Read];
  const readFileSync: Read = (name, options) => supplied(name, options) ?? readSync(name, options);
  const readFile: Read = async (name, options) => supplied(name, options) ?? (await read(name, options));
  Object.assign(fs, { readFileSync });
  Object.assign(fs.promises, { readFile });
  syncBuiltinESMExports();
}

type Compile = (this: unknown, code: string, ...rest: unknown[]) => unknown;

/**
 * Node 20 does not read a CommonJS file again that `import` has read for its names. So the text is also exchanged
 * where it is handed to the module's `_compile`, outside any wrapper that ts-node puts there.
 */
export function supplyAtCompile(module: object, exchange: (code: string) => string): void {
  let current = (module as { _compile: Compile })._compile;
  Object.defineProperty(module, "_compile", {
    configurable: true,
    set: (wrapper: Compile) => void (current = wrapper),
    get(): Compile {
      const inner = current;
      return function (code, ...rest) {
        return inner.call(this, exchange(code), ...rest);
      };
    },
  });
}
