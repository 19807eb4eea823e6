import path from "node:path";
import { PACKAGE_NAME, isFile, isFolder, memoize, readText } from "../../base";
import { INSTALLED, SCRIPT, TYPESCRIPT } from "../file-kinds";
import { failure } from "../messages";
import { mapComment } from "../source-map-comments";
import { configsAbove } from "../tsconfig/owners";
import { type ProgramBindings, boundText } from "./bound-file";
import { scriptsUnder } from "./sources";
import { StoredWorkspace } from "./stored-workspace";

/** Variables that name the tsconfig to start from: ours, and those of the tools that strip the types. */
const PROJECT_VARIABLES = ["TS_INLINE_DEFAULTS_PROJECT", "TSX_TSCONFIG_PATH", "TS_NODE_PROJECT"];

/** The engine for a process that loads its modules one by one, and runs them. */
export class Runner {
  private readonly workspaces = new Map<string, StoredWorkspace>();
  private readonly start = process.cwd();

  constructor(private readonly onProgram: (bindings: ProgramBindings) => void) {}

  /** Whether a file can be one of the user's scripts. It takes no look at the disk. */
  static mayBind(file: string): boolean {
    return SCRIPT.test(file) && !INSTALLED.test(file) && !/\.d\.[cm]?ts$/.test(file);
  }

  /** A module's bound text, with its map inline. Nothing if it stays as it is. It throws where it cannot bind. */
  bind(file: string): string | undefined {
    const workspace = this.workspaceFor(file);
    if (!TYPESCRIPT.test(file) && !workspace.lists(file)) return undefined;
    const text = readText(file);
    const bound = workspace.bindRead(file, text) ?? workspace.bindText(file, text);
    if (bound?.errors.length) throw failure(bound.errors);
    const result = bound && boundText(bound, text, encodeURIComponent(path.basename(file)));
    return result && result.code + mapComment(result.map);
  }

  private readonly rootOf = memoize((folder: string): string =>
    path.dirname(configsAbove(folder)[0] ?? path.join(folder, "none")),
  );

  private workspaceFor(file: string): StoredWorkspace {
    const named = PROJECT_VARIABLES.map((name) => process.env[name]).find(Boolean);
    const tsconfig = named && path.resolve(this.start, named);
    const own = tsconfig ? (isFolder(tsconfig) ? tsconfig : path.dirname(tsconfig)) : this.rootOf(this.start);
    // A script may be started from anywhere, and the cache holds code that will run, so it stays in the script's project.
    const isOwn = tsconfig !== undefined || isFile(path.join(own, "tsconfig.json"));
    const root = isOwn ? own : this.rootOf(path.dirname(file));
    const workspace =
      this.workspaces.get(root) ??
      new StoredWorkspace({
        search: { root, tsconfig: tsconfig || undefined, others: "all" },
        form: "text",
        cacheFolder: path.join(root, "node_modules/.cache", PACKAGE_NAME),
        // The tests in one folder share a program, and do not each need their own.
        furtherFiles: (name) => {
          const [top = "", ...below] = path.relative(root, name).split(path.sep);
          const folder = path.join(root, top);
          return below.length > 0 && top !== ".." ? { [folder]: () => scriptsUnder(folder, false) } : {};
        },
        onProgram: this.onProgram,
      });
    this.workspaces.set(root, workspace);
    return workspace;
  }
}
