import type { Reported } from "../toolchain";

/** A diagnostic as plain data, which outlives its compiler. */
export interface Printed extends Omit<Reported, "format"> {
  plain: string;
  pretty: string;
}

export function printed(diagnostic: Reported): Printed {
  const { place, severity, code, message } = diagnostic;
  return { place, severity, code, message, plain: diagnostic.format(false), pretty: diagnostic.format(true) };
}

export interface ProjectResult {
  diagnostics: Printed[];
  /** Absolute and sorted. */
  written: string[];
  /** Whether an error withheld some or all of the output. */
  skipped: boolean;
}

export interface Step extends ProjectResult {
  configPath: string;
  /** The tsconfig's own setting. */
  pretty?: boolean;
  /** The referenced project whose errors left this one unbuilt. */
  blockedBy?: string;
}

/** Each project in the order in which it was built, or else the tsconfigs of a cycle. */
export type BuildResult = { steps: Step[] } | { cycle: string[] };

export interface Progress {
  configPath: string;
  /** From 1. */
  position: number;
  total: number;
  phase: "reading" | "binding" | "checking" | "emitting" | "writing";
}
