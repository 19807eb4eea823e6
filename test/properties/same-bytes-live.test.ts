import path from "node:path";
import fc from "fast-check";
import { rewriteText } from "../../src/emit/text-rewriter";
import { createEnvironment } from "../../src/project/environment";
import { Project } from "../../src/project/project";
import { ClassicLiveProject } from "../../src/project/live/classic";
import { DiskRecord } from "../../src/project/live/disk-record";
import { NativeLiveProject } from "../../src/project/live/native";
import { buildManifest, manifestText } from "../../src/versioning";
import { type Sequence, REPORTING, UNTIL_FAILURE, Workspace, sequences, statesOf } from "./edit-sequences";
import type { Layout } from "./edited-project";
import { type Outcome, Tally } from "./rebuild-tally";
import { runs, seed, timeout } from "./settings";

function open(workspace: Workspace, layout: Layout): Project {
  return new Project(
    workspace.path(layout === "references" ? "src/app/tsconfig.json" : "tsconfig.json"),
    createEnvironment(),
  );
}

function close(project: Project): void {
  project.close();
  project.environment.close();
}

/** All that a bundler takes from a project, without the name of its folder. */
function outcomeOf(project: Project, { folder }: Workspace): Outcome {
  const { binder, messagesOf } = project.snapshot();
  const sources = binder.projectFiles();
  const texts = sources.map((file) => [
    path.relative(path.join(folder, "src"), file.fileName).replaceAll(path.sep, "/"),
    rewriteText(binder, file)?.toString() ?? file.text,
  ]);
  const manifest = manifestText(
    binder.options.manifest ? buildManifest(binder, { folder: path.join(folder, "out") }) : undefined,
  );
  const messages = [...project.setupErrors(), ...sources.flatMap(messagesOf)];
  return {
    files: { ...Object.fromEntries(texts), "manifest.json": manifest },
    diagnostics: messages.map((message) => JSON.stringify(message).replaceAll(path.basename(folder), "")),
  };
}

/** One live project is told of each change, as by a watcher, and one has to find them. */
function replay(typescript: string, layout: Layout, sequence: Sequence, tally = new Tally()): void {
  const [first, ...states] = statesOf(sequence);
  const workspace = new Workspace(layout, first!, typescript);
  const [told, searching] = [open(workspace, layout), open(workspace, layout)];
  try {
    let last = outcomeOf(told, workspace);
    outcomeOf(searching, workspace);
    for (const state of states) {
      const changes = workspace.moveTo(state);
      for (const [name, change] of changes) told.live.reportChange(workspace.path(name), change);
      searching.live.detectChanges();

      // In another folder, no cache of the compiler's can make the fresh project as stale as the live one.
      const copy = new Workspace(layout, state, typescript);
      const fresh = open(copy, layout);
      const expected = outcomeOf(fresh, copy);
      close(fresh);
      copy.remove();
      expect({ told: outcomeOf(told, workspace) }).toEqual({ told: expected });
      expect({ searching: outcomeOf(searching, workspace) }).toEqual({ searching: expected });
      tally.add(changes, last, expected);
      last = expected;
    }
  } finally {
    [told, searching].forEach(close);
    workspace.remove();
  }
}

function check(typescript: string, parameters: object, tally?: Tally): void {
  const layouts = fc.constantFrom<Layout>("plain", "references");
  const property = fc.property(sequences(8), layouts, (edits, layout) => replay(typescript, layout, edits, tally));
  fc.assert(property, { ...parameters, seed, ...REPORTING });
}

test.each([
  ["6", "typescript"],
  ["7", "typescript-7"],
])(
  "a live project on TypeScript %s equals a fresh one after each edit",
  (version, typescript) => {
    const tally = new Tally();
    check(typescript, runs(4, 30), tally);
    tally.check(`live on ${version}`);
  },
  timeout,
);

test.each(["typescript", "typescript-7"])("a file that is deleted and comes back is seen again by %s", (typescript) => {
  replay(typescript, "plain", [[], [[["client", 0]], [["client", 0]]]]);
});

describe("a stale project is found", () => {
  afterEach(() => jest.restoreAllMocks());

  test.each<[string, string, object, string]>([
    ["when no change on disk is seen", "typescript", DiskRecord.prototype, "changed"],
    ["when imports are not resolved again", "typescript", ClassicLiveProject.prototype, "resolveAgain"],
    ["when TypeScript 7 is not asked for new files", "typescript-7", NativeLiveProject.prototype, "doubtFiles"],
  ])(
    "%s",
    (_, typescript, owner, method) => {
      jest.spyOn(owner as Record<string, () => unknown>, method).mockReturnValue([]);
      expect(() => check(typescript, UNTIL_FAILURE)).toThrow("toEqual");
    },
    timeout,
  );
});
