import fs from "node:fs";
import path from "node:path";
import type { Loader, Location, Metafile, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import {
  COMPONENT,
  type Message,
  PACKAGE_NAME,
  type Place,
  SCRIPT,
  Workspace,
  isError,
  setupMessage,
} from "../../project";
import { isBun, setUpBun } from "./bun";
import { type BundlerOptions, checkOptions } from "./options";

/** Binds omitted arguments. List it before any other plugin that loads TypeScript files. */
export function inlineDefaults(options?: BundlerOptions): Plugin {
  const { tsconfig } = checkOptions(options);
  return { name: PACKAGE_NAME, setup: (build) => (isBun(build) ? setUpBun(build, tsconfig) : setUp(build, tsconfig)) };
}

function setUp(build: PluginBuild, tsconfig: string | undefined): void {
  const settings = build.initialOptions;
  const root = settings.absWorkingDir ?? process.cwd();
  const workspace = new Workspace(root, tsconfig ?? settings.tsconfig);
  const seen = new Set<string>();
  const watched = new Set<string>();
  let revision = -1;
  const wantsMetafile = settings.metafile;
  // Only this tells of a file that an earlier plugin loaded.
  settings.metafile = true;

  /** esbuild takes files to watch only along with a module. */
  const newWatchFiles = (): string[] => {
    if (revision === workspace.revision()) return [];
    revision = workspace.revision();
    const files = workspace.watchFiles().filter((file) => !watched.has(file));
    for (const file of files) watched.add(file);
    return files;
  };

  build.onStart(() => {
    seen.clear();
    watched.clear();
    revision = -1;
    workspace.startBuild();
  });

  build.onLoad({ filter: SCRIPT, namespace: "file" }, (module): OnLoadResult | undefined => {
    seen.add(module.path);
    const loader = loaderFor(module.path, settings.loader);
    // Older versions have no import attributes.
    if (!loader || (module as Partial<typeof module>).with?.type) return undefined;
    const rewrite = workspace.rewrite(module.path);
    if (!rewrite) return undefined;
    const watchFiles = newWatchFiles();
    // At the end, an error is too late to keep the output from being written, and `build()` prints no warning.
    const messages = watchFiles.length > 0 || rewrite.errors.length > 0 ? unreported(workspace.messages()) : {};
    if (!rewrite.output) return { watchFiles, ...messages };
    const { code, map } = rewrite.output;
    const comment = settings.sourcemap ? mapComment(map(encodeURIComponent(path.basename(module.path)))) : "";
    return { contents: code + comment, loader, watchFiles, ...messages };
  });

  const reported = new Set<string>();
  const unreported = (messages: Message[]): Record<"errors" | "warnings", PartialMessage[]> => {
    const fresh = messages.filter((message) => !reported.has(JSON.stringify(message)));
    for (const message of fresh) reported.add(JSON.stringify(message));
    return {
      errors: fresh.filter(isError).map((message) => toEsbuild(message, root)),
      warnings: fresh.filter((message) => !isError(message)).map((message) => toEsbuild(message, root)),
    };
  };

  build.onEnd((result) => {
    const preempted = preemptedFiles(result.metafile);
    if (!wantsMetafile) result.metafile = undefined;
    const messages = [...workspace.messages(), ...preempted];
    const { errors, warnings } = unreported(messages);
    reported.clear();
    // esbuild drops the id of a message that comes with a module.
    const rules = new Map(messages.map(({ text, rule }) => [text, rule]));
    for (const message of [...result.errors, ...result.warnings]) message.id ||= rules.get(message.text) ?? "";
    const folder = settings.outdir ?? (settings.outfile === undefined ? undefined : path.dirname(settings.outfile));
    if (folder !== undefined && settings.write !== false && result.errors.length + errors.length === 0) {
      workspace.storeManifest(path.resolve(root, folder));
    }
    return { errors, warnings };
  });

  const preemptedFiles = (metafile: Metafile | undefined): Message[] =>
    Object.keys(metafile?.inputs ?? {})
      .map((name) => path.resolve(root, name))
      .filter((file) => !seen.has(file) && fs.existsSync(file) && workspace.rewrite(file)?.output)
      .map((file) => {
        if (COMPONENT.test(file)) {
          const problem = `A component's calls are not bound in esbuild, where its own plugin loads it. Move a call that needs a tag or a macro to a .ts file.`;
          return setupMessage("incomplete-setup", problem, file);
        }
        const problem = `Another plugin loaded this file, so its calls are not bound. Put this plugin first in "plugins".`;
        return setupMessage("incomplete-setup", problem, file, "error");
      });

  build.onDispose(() => workspace.close());
}

/** Nothing where the build treats a script as data. */
function loaderFor(file: string, loaders: Record<string, Loader> = {}): Loader | undefined {
  const [chosen] = Object.keys(loaders)
    .filter((ending) => file.endsWith(ending))
    .sort((a, b) => b.length - a.length);
  if (chosen === undefined) return "default";
  return /^([jt]sx?|default)$/.test(loaders[chosen] ?? "") ? loaders[chosen] : undefined;
}

function mapComment(map: object): string {
  return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

function toEsbuild({ rule, text, place, notes }: Message, root: string): PartialMessage {
  const locate = (at: Place | undefined): Partial<Location> | undefined =>
    at && {
      file: path.relative(root, at.file).replaceAll(path.sep, "/"),
      line: at.line,
      // esbuild counts bytes, from 0.
      column: Buffer.byteLength(at.lineText.slice(0, at.column - 1)),
      length: Buffer.byteLength(at.lineText.slice(at.column - 1, at.column - 1 + at.length)),
      lineText: at.lineText,
    };
  const related = notes.map((note) => ({ text: note.text, location: locate(note.place) }));
  return { id: rule, text, location: locate(place), notes: related };
}
