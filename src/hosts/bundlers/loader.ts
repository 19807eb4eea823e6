import { Workspace, failure, isError } from "../../project";
import type { SourceMap } from "../../project/rewriting/public-types";
import { type Context, addDependencies, handOn, rewriteResource } from "./loader-context";
import { checkOptions, setupError } from "./options";
import { isWithin, turbopackRoot, unwatchedValues } from "./turbopack-root";

/** What `/next` knows, and a loader cannot see. */
export interface FromNext {
  /** Turbopack's root, if the configuration names one. */
  root?: string;
  /** Whether the warnings are printed when the build ends. */
  reportsAtEnd: boolean;
}

/** A loader has no life of its own, so the programs are kept for as long as its process runs. */
const opened = new Map<string, { workspace: Workspace; build?: WeakRef<object> }>();

/** Binds omitted arguments in any tool that runs webpack's loaders. It must run before the one that strips types. */
export function loader(this: unknown, code: string, inputMap?: SourceMap): void {
  const context = this as Context | undefined;
  if (typeof context?.getOptions !== "function") {
    throw setupError(`This is a loader, and no plugin. Name it in a rule: { loader: "ts-inline-defaults/loader" }.`);
  }
  const { next, ...options } = context.getOptions() as { next?: FromNext };
  let workspace, rewrite;
  try {
    workspace = currentWorkspace(context, checkOptions(options).tsconfig);
    rewrite = rewriteResource(context, workspace, code);
  } catch (error) {
    // A fault in the set-up is a plain `Error`, whose message says all.
    throw error instanceof Error && error.name === "Error" ? setupError(error.message) : error;
  }
  if (rewrite) {
    const root = turbopackRoot(context, next?.root);
    addDependencies(context, workspace, rewrite, (file) => isWithin(root, file));
    const messages = [...(next?.reportsAtEnd ? rewrite.errors : rewrite.messages()), ...unwatchedValues(root, rewrite)];
    // A loader that throws may lose its dependencies, and would not run again after the repair.
    for (const message of messages) {
      if (isError(message)) context.emitError(failure([message]));
      else context.emitWarning(failure([message]));
    }
  }
  handOn(context, rewrite, code, inputMap);
}

function currentWorkspace(context: Context, tsconfig: string | undefined): Workspace {
  const root = context.rootContext || process.cwd();
  const key = JSON.stringify([root, tsconfig]);
  const held = opened.get(key) ?? { workspace: new Workspace(root, tsconfig) };
  opened.set(key, held);
  // Turbopack and thread-loader give no sign of a new build, so there each file looks for edits.
  const build = context._compilation?.hooks ? context._compilation : undefined;
  if (!build || held.build?.deref() !== build) held.workspace.startBuild();
  held.build = build && new WeakRef(build);
  return held.workspace;
}
