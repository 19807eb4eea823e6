import { PACKAGE_NAME } from "../../base";

export type PluginEntry = Record<string, unknown>;

/** This package's transformer entries in a tsconfig's `compilerOptions.plugins`, the full entry first. */
export function findEntries(plugins: unknown): PluginEntry[] {
  const entries = (Array.isArray(plugins) ? (plugins as unknown[]) : []).filter(
    (entry): entry is PluginEntry => (entry as PluginEntry | null)?.transform === PACKAGE_NAME,
  );
  const rank = (entry: PluginEntry): number => (entry.transformProgram === true ? 0 : entry.afterDeclarations ? 2 : 1);
  return entries.sort((a, b) => rank(a) - rank(b));
}

export const EDITOR_NAME = `${PACKAGE_NAME}/editor`;

/** This package's entry for tsserver. That of 5.4 takes only a bare package name, which `typesVersions` leads to the editor plugin. */
export function findEditorEntry(plugins: unknown): PluginEntry | undefined {
  const entries = Array.isArray(plugins) ? (plugins as (PluginEntry | null)[]) : [];
  return entries.find((entry) => entry?.name === EDITOR_NAME || entry?.name === PACKAGE_NAME) ?? undefined;
}
