import { Binder, type Options } from "../../binding";
import { type Diagnostic, diagnoseProject } from "../../diagnostics";
import type { Compilation, Reported } from "./toolchain";

export interface Built {
  /** TypeScript's and ours, in tsc's order. */
  diagnostics: Reported[];
  files: Map<string, string>;
  /** Whether an error withheld some or all of the output. */
  skipped: boolean;
  /** False under `noEmit`, and when `noEmitOnError` withheld everything. */
  isEmitted: boolean;
  binder: Binder;
}

/** Checks and emits a program in tsc's steps, with our diagnostics among the semantic ones. It writes nothing. */
export function runBuild(
  compilation: Compilation,
  settings: Readonly<Record<string, unknown>>,
  options: Options,
  setup: readonly Diagnostic[],
  onPhase?: (phase: "binding" | "checking" | "emitting") => void,
): Built {
  const { noEmit, noEmitOnError, declaration, composite } = settings;
  onPhase?.("checking");
  const checked = compilation.check(!noEmit);
  onPhase?.("binding");
  const binder = new Binder(compilation.compiler(), options);
  const found = diagnoseProject(binder);
  if (!noEmit) compilation.prepareEmit?.(binder);
  onPhase?.("checking");
  const { diagnostics, reachedSemantics } = checked();
  const ours = found.filter(({ severity }) => reachedSemantics || severity === "warning");
  diagnostics.push(...[...setup, ...ours].map((diagnostic) => compilation.report(diagnostic)));
  const hasError = (): boolean => diagnostics.some(({ severity }) => severity === "error");
  const done = (rest: Omit<Built, "diagnostics" | "binder">): Built => ({
    ...rest,
    binder,
    diagnostics: sorted(diagnostics),
  });

  if (noEmit && (declaration || composite) && !hasError()) diagnostics.push(...compilation.checkDeclarations());
  if (noEmit || (noEmitOnError && hasError())) return done({ files: new Map(), skipped: !noEmit, isEmitted: false });
  onPhase?.("emitting");
  const { files, skipped, diagnostics: emitted } = compilation.emit(binder);
  diagnostics.push(...emitted);
  return done(
    noEmitOnError && hasError()
      ? { files: new Map(), skipped: true, isEmitted: false }
      : { files, skipped, isEmitted: true },
  );
}

function sorted(diagnostics: readonly Reported[]): Reported[] {
  const keyOf = ({ place, code, message }: Reported): (string | number)[] => [
    place?.file ?? "",
    place?.line ?? 0,
    place?.column ?? 0,
    code,
    message,
  ];
  const compare = (a: Reported, b: Reported): number => {
    const other = keyOf(b);
    return (
      keyOf(a)
        .map((part, index) => Number(part > (other[index] ?? "")) - Number(part < (other[index] ?? "")))
        .find((order) => order !== 0) ?? 0
    );
  };
  return diagnostics
    .toSorted(compare)
    .filter((one, index, all) => index === 0 || compare(one, all[index - 1] as Reported) !== 0);
}
