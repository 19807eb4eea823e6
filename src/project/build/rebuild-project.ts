import fs from "node:fs";
import path from "node:path";
import { hash } from "../../base";
import type { Binder } from "../../binding";
import { followAsBuilt } from "../live/as-built";
import { type Stamp, isCurrent, mocksStamp, stamp } from "../live/disk-record";
import { manifestPath, manifestWithout, writeWithManifest } from "../output/manifest";
import { changedAmong, isInside, removableAmong, removeEmptied, writeOutputs } from "../output/outputs";
import { uninterrupted } from "../output/uninterrupted";
import { WriteFailure } from "../output/write-files";
import { Toolchains } from "../toolchain";
import type { ProjectSettings } from "../tsconfig/settings";
import { type ProjectRequest, compileProject } from "./build-project";
import { toolStamps } from "./order";
import type { ProjectResult } from "./result";
import { type BuildState, outlineOf } from "./state";

export interface RebuildRequest extends ProjectRequest {
  key: string;
  last: BuildState | undefined;
  /** Called with the outputs in place, before a signal can end the process. */
  keep: (state: BuildState, written: string[]) => Promise<void>;
  /** Hears of files whose change may mend this build, should it fail. */
  onRead: (stamps: Stamp[]) => void;
}

/** "File not found". TypeScript 7 does not say that it looked for such a file, so no stamp would show it arrive. */
const NOT_FOUND = 6053;

/** Compiles a project as a clean build does, writes what differs from the disk, and records what it was made from. */
export async function rebuildProject(configPath: string, request: RebuildRequest): Promise<ProjectResult> {
  const toolchains = new Toolchains({ follows: true });
  try {
    const started = Date.now();
    const tools = toolStamps(configPath);
    const live = followAsBuilt(toolchains, configPath);
    const settings = live.settings();
    const outline = outlineOf(settings, [...tools, ...live.inputs.settingFiles.all()]);
    const roots = settings.rootFiles.map(stamp);
    request.onRead([...roots, ...live.inputs.folders.all()]);
    const compilation = live.compile();
    const read = [...new Map([...roots, ...live.inputs.programStamps()])].map((one) => doubted(one, started));
    request.onRead(read);
    const { diagnostics, skipped, outputs, share, isEmitted, mocks, callers } = compileProject(
      settings,
      compilation,
      request,
      ({ binder, ...rest }) => ({
        ...rest,
        mocks: [...binder.facts.substitutions.searched].map((found) => mocksStamp(...found)),
        callers: rest.isEmitted ? callersIn(binder) : [],
      }),
    );

    request.onPhase("writing");
    const folders = outputFoldersOf(settings);
    const inputs = new Set(read.flatMap(([name, held]) => (held === undefined ? [] : name)));
    const earlier = (request.last?.outputs ?? []).filter(([name]) => !outputs.has(name));
    // What a broken tsconfig leaves out says nothing of what the user wants gone.
    const isReplaced = isEmitted && settings.configErrors.length === 0;
    // A declaration that has become an input vouches for its script, so they stay together.
    const adopted = new Set(earlier.flatMap(([name]) => (inputs.has(name) ? stemOf(name) : [])));
    const unread = earlier.filter(([name]) => !adopted.has(stemOf(name)));
    const removed = isReplaced ? removableAmong(unread, folders) : [];
    const files = new Map([...outputs, ...removed.map((name) => [name, undefined] as const)]);
    const former = request.last?.manifest;
    const manifest = share ? manifestPath(share) : isReplaced ? undefined : former;
    // The output has moved to another folder, or there is none left.
    if (former !== undefined && former !== manifest) files.set(former, manifestWithout(former, removed));
    const digests = [...outputs].flatMap(([name, text]): [string, string][] =>
      text === undefined ? [] : [[name, hash(text)]],
    );
    return await uninterrupted(async () => {
      const written = writeWithManifest(share, files, (all) => writeOutputs(changedAmong(all)));
      removeEmptied(removed, folders);
      const listed = listingAfterWriting(toolchains, settings, live.inputs.folders.all());
      await request.keep(
        {
          outline,
          key: diagnostics.some(({ code }) => code === NOT_FOUND) ? undefined : request.key,
          stamps: [...read, ...mocks, ...listed, ...[...outputs.keys(), ...(manifest ? [manifest] : [])].map(stamp)],
          manifest,
          outputs: isReplaced ? digests : [...earlier, ...digests],
          callers,
          diagnostics,
          skipped,
        },
        written,
      );
      return { diagnostics, skipped, written };
    });
  } catch (error) {
    if (error instanceof Error && error.cause instanceof WriteFailure) request.onRead([stamp(error.cause.file)]);
    throw error;
  } finally {
    toolchains.close();
  }
}

/** TypeScript 7's files are stamped after it has read them, so one that was written meanwhile counts as changed. */
function doubted([name, held]: Stamp, started: number): Stamp {
  const written = held === undefined ? undefined : fs.statSync(name, { throwIfNoEntry: false });
  const isDoubtful = written?.isFile() && written.ctimeMs > started + 1 && written.ctimeMs <= Date.now();
  return [name, isDoubtful ? "doubtful" : held];
}

/** Output may land in a folder that the tsconfig searches. That is no change, if it still lists the same files. */
function listingAfterWriting(toolchains: Toolchains, built: ProjectSettings, before: Stamp[]): Stamp[] {
  if (before.every(isCurrent)) return before;
  const now = followAsBuilt(toolchains, built.configPath);
  const isSame = now.settings().rootFiles.join("\0") === built.rootFiles.join("\0");
  return isSame ? [...new Map([...before, ...now.inputs.folders.all()])] : before;
}

function stemOf(output: string): string {
  return output.replace(/(\.d)?\.[cm]?[jt]sx?(\.map)?$/, "");
}

/** The folders that hold output and no source. */
function outputFoldersOf({ config, rootFiles }: ProjectSettings): string[] {
  return [config.settings.outDir, config.settings.declarationDir]
    .flatMap((folder) => (typeof folder === "string" ? path.resolve(folder) : []))
    .filter((folder) => ![config.path, ...rootFiles].some((name) => isInside(name, [folder])));
}

function callersIn(binder: Binder): BuildState["callers"] {
  const sources = binder.projectFiles().filter((file) => !file.isDeclarationFile);
  const callers = new Map(sources.map(({ fileName }) => [fileName, new Set<string>()]));
  for (const file of sources) {
    const bound = binder.bindFile(file).calls.filter(({ added, expansion }) => expansion ?? added.length > 0);
    for (const name of bound.flatMap(({ reads }) => reads))
      if (name !== file.fileName) callers.get(name)?.add(path.resolve(file.fileName));
  }
  return [...callers].map(([name, files]) => [path.resolve(name), [...files]]);
}
