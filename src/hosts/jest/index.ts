import { PACKAGE_NAME } from "../../project/cache";
import { failure } from "./failure";

/** Jest calls this for each test file. `options` are ts-jest's, unless they name another `transformer`. */
export function createTransformer(options?: Record<string, unknown>): object {
  if (options?.transformer !== undefined) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- ts-jest's users have no use for it
    return (require("./other-transformer") as typeof import("./other-transformer")).wrappingTransformer(options);
  }
  const typescript = versionOf("typescript");
  if (typescript !== undefined && parseInt(typescript) >= 7) {
    throw failure(
      `${PACKAGE_NAME}/jest uses ts-jest by default, which cannot run on TypeScript ${typescript}. Install @swc/core and @swc/jest, and write ["${PACKAGE_NAME}/jest", { "transformer": "@swc/jest" }].`,
    );
  }
  const missing = [...(typescript ? [] : ["typescript@6"]), ...(versionOf("ts-jest") ? [] : ["ts-jest"])];
  if (missing.length > 0) {
    throw failure(
      `${PACKAGE_NAME}/jest needs ${missing.join(" and ")}. Run: npm install --save-dev ${missing.join(" ")}`,
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads ts-jest, which may not be there
  return (require("./transformer") as typeof import("./transformer")).bindingTransformer(options);
}

function versionOf(name: string): string | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
    return (require(`${name}/package.json`) as { version: string }).version;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}
