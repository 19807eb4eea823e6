// What `verify` and `diff` find, as plain data that survives JSON. Values are source text, as `literalText` spells them.
// Paths have forward slashes. The sentences are safe to print; the other fields hold the input's text as it is.
import type { PackageVersion } from "../base";

/** A call's place in its source file, from 1. */
export interface CallSite {
  /** From the folder of the tsconfig that built it. */
  file: string;
  line: number;
  column: number;
}

export type StaleKind =
  | "value-changed"
  | "constant-changed"
  | "default-removed"
  | "late-bound"
  | "parameter-moved"
  | "parameter-removed"
  | "declaration-gone";

export interface StaleValue {
  kind: StaleKind;
  /** From the verified folder. */
  manifest: string;
  /** The package whose built code holds the value. Its `folder` is from the verified one. */
  caller: PackageVersion & { folder: string; isDependency: boolean };
  library: { name: string; builtAgainst?: string; installed?: string };
  /** As people would say it: `Mailer.send`. */
  declaration: string;
  /** Absent for a constant. Positions count from 0. */
  parameter?: { name: string; position: number; currentPosition?: number };
  /** A literal, or a caller tag such as `@callerLineNumber`. */
  baked: string;
  current?: string;
  sites: CallSite[];
  /** What is stale, with the baked and the current value. */
  message: string;
  /** What to rebuild. */
  remedy: string;
}

export interface VerifyReport {
  /** Each manifest that was read, from the verified folder. */
  manifests: string[];
  /** How many recorded values were compared with a library. */
  checked: number;
  findings: StaleValue[];
  /** The libraries whose values could not be compared, since they or their declarations are not installed. */
  unchecked: { manifest: string; library: string; message: string }[];
  /** The folders that could not be listed, and that no build is known to write to. */
  unreadable: string[];
}

export type ChangeKind =
  | "default-changed"
  | "default-added"
  | "default-removed"
  | "parameter-inserted"
  | "parameter-moved"
  | "parameter-renamed"
  | "parameter-removed"
  | "parameter-required"
  | "overload-added"
  | "constant-changed"
  | "declaration-removed";

export interface Change {
  kind: ChangeKind;
  /** The subpath that exports it, such as `.` or `./mail`, or else `global`, `module:<name>` or `file:<path>`. */
  entry: string;
  /** The other entries that have a copy of the declaration, with the same change. */
  copies?: string[];
  /** As people would say it: `Mailer.send`. */
  declaration: string;
  parameter?: string;
  /** A value, a name, a position or a signature, as the kind implies. */
  before?: string;
  after?: string;
  /** What changed. */
  message: string;
  /** What happens to callers that are not rebuilt. */
  notRebuilt: string;
  /** What happens to callers that are. */
  rebuilt: string;
}

export interface DiffReport {
  /** Each release's package.json, where it has one. */
  old?: PackageVersion;
  new?: PackageVersion;
  /** How many signatures and constants both releases have. */
  compared: number;
  findings: Change[];
  /** The modules that a release re-exports from, and whose declarations are not installed. */
  unchecked: { release: "old" | "new"; module: string; message: string }[];
}
