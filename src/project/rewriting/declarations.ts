import path from "node:path";
import { Binder } from "../../binding";
import { MAY_HOLD_TAGS } from "../../defaults";
import { EXACT_MARK } from "../../program";
import { type Message, setupMessage } from "../messages";
import type { Project } from "../project";
import type { Snapshot } from "../snapshot";
import type { Emitted } from "../toolchain/toolchain";
import type { SourceMap } from "./public-types";
import type { Workspace } from "./workspace";

export type Published =
  | { kind: "tagged"; code: string; map: SourceMap; dependencies: string[] }
  /** Any tool's own declarations will do. */
  | { kind: "plain" }
  | { kind: "failed"; warning: Message };

/** With no output folder, each declaration file is named as if it stood beside its source. None is written. */
const DECLARATIONS_ONLY = {
  declaration: true,
  declarationMap: true,
  emitDeclarationOnly: true,
  noEmit: false,
  noEmitOnError: false,
  outDir: undefined,
  outFile: undefined,
  declarationDir: undefined,
};

/** The declarations that `build` would write, for a tool that bundles declarations. */
export class Declarations {
  private readonly emitted = new WeakMap<Snapshot, Emitted>();

  constructor(private readonly workspace: Workspace) {}

  of(source: string): Published {
    const rewrite = this.workspace.rewrite(source);
    const projects = this.workspace.projects();
    const project = projects.find((one) => one.lists(source)) ?? projects.find((one) => one.live.sourceFile(source));
    const text = project?.live.sourceFile(source)?.text;
    if (!rewrite || !project || text === undefined) return { kind: "plain" };
    const { files, diagnostics } = this.emit(project);
    const name = source.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");
    const [code, map] = [files.get(name), files.get(`${name}.map`)];
    // A tag that is only in the source has been taken out, and another tool would leave it in.
    if (![text, code ?? ""].some((one) => MAY_HOLD_TAGS.test(one) || one.includes(EXACT_MARK)))
      return { kind: "plain" };
    if (code === undefined || map === undefined) {
      const cause = diagnostics.find(({ place }) => place && path.resolve(place.file) === source)?.message;
      const problem = `TypeScript gives no declarations for this file, so its tags are not published. ${cause ?? "List it in the tsconfig."}`;
      return { kind: "failed", warning: setupMessage("incomplete-setup", problem, source) };
    }
    return {
      kind: "tagged",
      code: code.replace(/\/\/# sourceMappingURL=[^\r\n]*\s*$/, ""),
      map: { ...(JSON.parse(map) as SourceMap), sources: [source], sourcesContent: [text] },
      dependencies: rewrite.dependencies(),
    };
  }

  private emit(project: Project): Emitted {
    const snapshot = project.snapshot();
    const known = this.emitted.get(snapshot);
    if (known) return known;
    const compilation = project.settings().config.compile(DECLARATIONS_ONLY);
    try {
      const emitted = compilation.emit(new Binder(compilation.compiler(), snapshot.binder.options));
      this.emitted.set(snapshot, emitted);
      return emitted;
    } finally {
      compilation.dispose();
    }
  }
}
