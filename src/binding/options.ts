export type Severity = "error" | "warning" | "off";

export const DEFAULT_SEVERITIES = {
  "default-mismatch": "warning",
  "ambiguous-default": "warning",
  "non-constant-default": "error",
  "default-type-mismatch": "error",
  "invalid-tag": "error",
  "invalid-named-argument": "error",
  "lost-tag": "warning",
  "misplaced-tag": "warning",
  "late-default": "off",
  "public-default": "off",
} as const satisfies Record<string, Severity>;

export type RuleName = keyof typeof DEFAULT_SEVERITIES;

/** The plugin's settings, as they are written in its tsconfig entry. */
export interface PluginOptions {
  /** `"tagged"` binds only the parameters that carry a tag. */
  bind?: "all" | "tagged";
  /** Globs, relative to the tsconfig's folder, of files whose calls are left alone. */
  exclude?: readonly string[];
  rules?: Partial<Record<RuleName, Severity>>;
  /** How `@callerFilePath` and `@callerLocation` name a file. */
  filePaths?: "relative" | "absolute";
  /** Whether a build records the values that it takes from other packages. */
  manifest?: boolean;
}

export interface Options extends Required<PluginOptions> {
  rules: Record<RuleName, Severity>;
}
export function defaultOptions(): Options {
  return {
    bind: "all",
    exclude: [],
    rules: { ...DEFAULT_SEVERITIES },
    filePaths: "relative",
    manifest: true,
  };
}
