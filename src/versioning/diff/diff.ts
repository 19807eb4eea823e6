import fs from "node:fs";
import type ts from "typescript";
import {
  type PackageVersion,
  UnreadableInput,
  compareText,
  isFolder,
  printable,
  readPackage,
  versionOf,
} from "../../base";
import { literalText } from "../../constants";
import { isDeclarationFile } from "../surface/entry-points";
import { isNew, spokenName, spokenPath } from "../surface/naming";
import { openDeclarationFile, openPackage } from "../surface/release";
import type { Change, DiffReport, OpenFiles } from "../results";
import { DEEP } from "../surface/roots";
import { type Difference, type Version, defaultsOf, parameterChanges, takeover } from "./signature-changes";
import { likeness, outlineOf, outlineText } from "../surface/signatures";
import { LONGEST_PATH, type Place, type Surface } from "../surface/surface";

interface Release {
  surface: Surface;
  version?: PackageVersion;
  /** Without an `exports` map, any file can be imported. */
  allowsDeepImports: boolean;
}

/** What one path leads to in each release. */
interface Pair {
  entry: string;
  path: string[];
  old: Place;
  current: Place | undefined;
}

/** Compares two releases, each a folder or a declaration file, for changes that affect compiled callers. */
export function diff(oldPath: string, newPath: string, open: OpenFiles): DiffReport {
  const missing = [oldPath, newPath].find((name) => !fs.existsSync(name));
  if (missing !== undefined) throw new UnreadableInput(missing, "there is no such file or folder", "Check the path");
  const [old, current] = [openRelease(oldPath, open), openRelease(newPath, open)];
  const comparison = new Comparison(old.surface, current.surface);
  const entries = [...old.surface.roots.keys()];
  comparison.walk(entries.filter((entry) => !entry.startsWith(DEEP)));
  if (old.allowsDeepImports) comparison.walk(entries.filter((entry) => entry.startsWith(DEEP)));
  return { old: old.version, new: current.version, ...comparison.result() };
}

function openRelease(name: string, open: OpenFiles): Release {
  if (!isFolder(name)) {
    if (isDeclarationFile(name)) return { surface: openDeclarationFile(name, open), allowsDeepImports: false };
    throw new UnreadableInput(name, "it is not a release", "Name a package's folder, its .tgz or a .d.ts file");
  }
  const library = readPackage(name);
  const allowsDeepImports = !library.json.exports;
  const surface = openPackage(library, open, allowsDeepImports);
  if (!surface)
    throw new UnreadableInput(name, "it has no declaration files", 'Build it with "declaration": true first');
  return {
    surface,
    version: typeof library.json.name === "string" ? versionOf(library) : undefined,
    allowsDeepImports,
  };
}

/** Walks two releases in step, and compares each pair of declarations once, under the shortest path to it. */
class Comparison {
  private readonly seen = new Set<string>();
  private readonly findings: Change[] = [];
  private readonly counterparts = new Map<ts.Node, Set<ts.Node | undefined>>();
  /** A declaration that one path has lost counts as removed only if no other path still leads to it. */
  private readonly lost = new Map<ts.Node, Change>();

  constructor(
    private readonly old: Surface,
    private readonly current: Surface,
  ) {}

  walk(entries: readonly string[]): void {
    const { old, current } = this;
    const newFiles = [...current.roots.keys()].filter((entry) => entry.startsWith(DEEP) && !old.roots.has(entry));
    const pairs = entries.map((entry): Pair => {
      const hasMoved = entry.startsWith(DEEP) && !current.roots.has(entry);
      return { entry, path: [], old: old.enter(entry), current: current.enter(...(hasMoved ? newFiles : [entry])) };
    });
    const inherited: Pair[] = [];
    // A member is reported under its own class before any heir.
    for (let queue = pairs; queue.length > 0; queue = inherited.splice(0)) {
      for (const pair of queue) {
        if (!isNew(this.seen, `${old.keyOf(pair.old)} ${pair.current && current.keyOf(pair.current)}`)) continue;
        this.compareSignatures(pair);
        this.compareConstants(pair);
        if (pair.path.length === LONGEST_PATH) continue;
        const steps = pair.current && current.stepsFrom(pair.current);
        for (const [step, place] of old.stepsFrom(pair.old)) {
          const next = { entry: pair.entry, path: [...pair.path, step], old: place, current: steps?.get(step) };
          (place.isInherited ? inherited : queue).push(next);
        }
      }
    }
  }

  result(): Pick<DiffReport, "compared" | "findings"> {
    const removed = [...this.lost].filter(([node]) => !this.counterparts.has(node)).map(([, change]) => change);
    // A package's CommonJS and ES module declarations say the same thing twice.
    const unique = new Map([...this.findings, ...removed].map((change) => [JSON.stringify(change), change]));
    const findings = [...unique.values()].sort(
      (a, b) => compareText(a.entry, b.entry) || compareText(a.declaration, b.declaration),
    );
    return { compared: this.counterparts.size, findings };
  }

  private compareSignatures(pair: Pair): void {
    const versions = (surface: Surface, place: Place | undefined): Version[] =>
      (place ? surface.overloadsAt(place) : []).map((overload) => ({ ...overload, surface }));
    const [before, after] = [versions(this.old, pair.old), versions(this.current, pair.current)];
    const matches = matchOverloads(before, after);
    const added = after.filter((version) => ![...matches.values()].includes(version));
    for (const old of before) {
      const name = spokenName(this.old, old.declaration, pair.path);
      const kept = matches.get(old);
      if (!kept) {
        const signature = outlineText(outlineOf(this.old.compiler.syntax, old.declaration));
        const baked = "They still make the call, with the old defaults, though nothing declares it.";
        if (defaultsOf(old).some(Boolean)) this.lose(pair, old.declaration, name, signature, baked);
      } else if (this.isFirstMeeting(old.declaration, kept.declaration)) {
        const differences = [
          ...parameterChanges(name, old, kept),
          ...added.flatMap((one) => takeover(name, old, kept, one)),
        ];
        this.findings.push(...differences.map((difference) => change(pair, name, difference)));
      }
    }
  }

  private compareConstants(pair: Pair): void {
    const old = this.old.constantAt(pair.old);
    if (!old) return;
    const name = spokenPath(pair.path);
    const before = literalText(old.value);
    const notRebuilt = `Where a default of theirs reads it, their calls keep passing the value made from ${before}.`;
    if (!pair.current) return this.lose(pair, old.definition, name, "", notRebuilt);
    const current = this.current.constantAt(pair.current);
    const after = current && literalText(current.value);
    if (!this.isFirstMeeting(old.definition, current?.definition) || before === after) return;
    const message = after
      ? `The constant ${name} changed from ${before} to ${after}.`
      : `${name} was ${before}, and is no longer a constant.`;
    const rebuilt = after
      ? `Their calls pass the value made from ${after}.`
      : "An initializer that reads it stays with the callee, and a @default that reads it no longer compiles.";
    this.findings.push(change(pair, name, { kind: "constant-changed", before, after, message, notRebuilt, rebuilt }));
  }

  private lose(pair: Pair, node: ts.Node, name: string, signature: string, notRebuilt: string): void {
    // Only an entry point promises that a declaration stays.
    if (this.lost.has(node) || pair.entry.startsWith(DEEP)) return;
    const rebuilt = "They no longer compile, unless another declaration accepts them.";
    const message = `${name}${signature} is gone.`;
    this.lost.set(node, change(pair, name, { kind: "declaration-removed", message, notRebuilt, rebuilt }));
  }

  private isFirstMeeting(old: ts.Node, current: ts.Node | undefined): boolean {
    const met = this.counterparts.get(old) ?? new Set();
    this.counterparts.set(old, met);
    return met.size < met.add(current).size;
  }
}

/** Pairs each old signature with its new form: the most alike first, and in order among equals. */
function matchOverloads(before: readonly Version[], after: readonly Version[]): Map<Version, Version> {
  const describe = (
    version: Version,
  ): { version: Version; outline: ReturnType<typeof outlineOf>; name: string; defaults: string } => ({
    version,
    outline: outlineOf(version.surface.compiler.syntax, version.declaration),
    name: spokenName(version.surface, version.declaration),
    defaults: JSON.stringify(defaultsOf(version)),
  });
  const currents = after.map(describe);
  const candidates = before.map(describe).flatMap((old) =>
    currents
      .filter(({ version }) => version.kind === old.version.kind)
      .map((current) => {
        const ties = (old.name === current.name ? 0.5 : 0) + (old.defaults === current.defaults ? 0.25 : 0);
        return { old: old.version, current: current.version, score: likeness(old.outline, current.outline) + ties };
      }),
  );
  const matches = new Map<Version, Version>();
  const taken = new Set<Version>();
  candidates.sort((a, b) => b.score - a.score);
  for (const { old, current } of candidates) {
    if (matches.has(old) || taken.has(current)) continue;
    matches.set(old, current);
    taken.add(current);
  }
  // A release may drop one of two copies of its declarations.
  for (const { old, current, score } of candidates) if (score >= 0 && !matches.has(old)) matches.set(old, current);
  return matches;
}

function change({ entry }: Pair, declaration: string, difference: Difference): Change {
  const { message, notRebuilt, rebuilt } = difference;
  return {
    entry,
    declaration,
    ...difference,
    message: printable(message),
    notRebuilt: printable(notRebuilt),
    rebuilt: printable(rebuilt),
  };
}
