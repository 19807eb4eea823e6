// A package can show each kind of caller other declarations. Each kind is a side of it, named by the conditions
// that the caller resolves with, as in `import` or `require,node`.
import { type Package, isRecord } from "../../base";
import type { Resolution } from "../../compiler";

/** A caller that reads `types` and `typesVersions`, and no `exports`. */
export const LEGACY = "legacy";

/** The callers that have no `customConditions`. */
export const COMMON_SIDES = ["import", "import,node", "require", "require,node", LEGACY];

const IMPLIED = ["types", "default", "import", "require"];

export function sideOf({ mode, conditions }: Resolution): string {
  return conditions ? [mode, ...conditions].join() : LEGACY;
}

/** The one of some sides that a caller on another would most likely get: the first of its own mode. */
export function nearestSide(wanted: string, offered: readonly string[]): string | undefined {
  if (offered.includes(wanted)) return wanted;
  return offered.find((side) => modeOf(side) === modeOf(wanted)) ?? offered[0];
}

export function modeOf(side: string): Resolution["mode"] {
  return side === "import" || side.startsWith("import,") ? "import" : "require";
}

/** The common sides, and one for each way through the package's other conditions. */
export function sidesOf({ json }: Package): string[] {
  const custom = branchesOf(json.exports).flatMap(({ conditions }) => {
    const named = conditions.filter((one) => !IMPLIED.includes(one));
    const modes = ["import", "require"].filter((mode) => conditions.includes(mode));
    return (modes.length > 0 ? modes : ["import", "require"]).map((mode) => [mode, ...named].join());
  });
  return [...new Set([...COMMON_SIDES, ...custom])];
}

/** How a side resolves in a package, without what the package does not ask about, so that equal sides look equal. */
export function resolutionsIn({ json }: Package): (side: string) => Resolution {
  const asked = new Set(branchesOf(json.exports).flatMap(({ conditions }) => conditions));
  return (side) => {
    if (side === LEGACY || !json.exports) return { mode: "require", conditions: undefined };
    const [, ...conditions] = side.split(",");
    const mode = asked.has("import") || asked.has("require") ? modeOf(side) : "import";
    return { mode, conditions: conditions.filter((one) => asked.has(one)) };
  };
}

/** Each target under a value of `exports`, with the conditions on the way to it. */
export function branchesOf(exported: unknown): { target: string; conditions: string[] }[] {
  const pending = [{ value: exported, conditions: [] as string[] }];
  for (const { value, conditions } of pending) {
    if (typeof value !== "object" || !value) continue;
    for (const [key, inner] of Object.entries(value) as [string, unknown][]) {
      const isCondition = isRecord(value) && !key.startsWith(".") && !conditions.includes(key);
      pending.push({ value: inner, conditions: isCondition ? [...conditions, key] : conditions });
    }
  }
  return pending.flatMap(({ value, conditions }) => (typeof value === "string" ? { target: value, conditions } : []));
}
