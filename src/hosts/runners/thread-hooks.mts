// The hooks for `module.register`, which Node runs in a thread of their own.
import type { MessagePort } from "node:worker_threads";
import { BoundModules } from "./bound-modules.js";
import { type Loaded, afterLoadFault, fileAt, withSource } from "./load-hook.js";
import { supplySources } from "./source-reads.js";

let watcher: MessagePort | undefined;
const modules = new BoundModules((files) => watcher?.postMessage(files));
/** None of the user's code runs in this thread, so whatever reads a module here is loading it. */
const loaded = new Map<string, string | undefined>();

export function initialize(data: { watcher: MessagePort | undefined }): void {
  ({ watcher } = data);
  supplySources((file) => (modules.isBinding ? undefined : loaded.get(file)));
}

export async function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  const file = fileAt(url);
  const text = file === undefined ? undefined : modules.textOf(file);
  if (file !== undefined) loaded.set(file, text);
  try {
    const result = await next(url, withSource(context, text));
    // Given a source for CommonJS, Node would run it as it is, and pass over the hooks of `require`.
    return text !== undefined && result.format === "commonjs" && result.source === text
      ? { ...result, source: null }
      : result;
  } catch (error) {
    return afterLoadFault(error, file);
  }
}
