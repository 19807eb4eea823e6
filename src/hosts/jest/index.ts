import { PACKAGE_NAME } from "../../project/cache";
import { failure } from "./failure";

/** Jest calls this for each test file. `options` are ts-jest's. */
export function createTransformer(options?: Record<string, unknown>): object {
  const typescript = versionOf("typescript");
  if (typescript !== undefined && parseInt(typescript) >= 7) {
    throw failure(
      `${PACKAGE_NAME}/jest is built on ts-jest, which cannot run on TypeScript ${typescript}. Use Vitest with "${PACKAGE_NAME}/vite", or run "${PACKAGE_NAME} build" and then Jest on its output, or install typescript@6.`,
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
