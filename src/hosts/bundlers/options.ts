import { PACKAGE_NAME } from "../../project";

export interface BundlerOptions {
  /** A tsconfig or its folder, from the bundler's root. By default, the tsconfig.json that lists each file. */
  tsconfig?: string;
}

/** A bundler's configuration is often plain JavaScript, so it may hold anything. */
export function checkOptions(options: unknown = {}): BundlerOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw setupError(`${PACKAGE_NAME} takes an object, such as { tsconfig: "tsconfig.app.json" }.`);
  }
  const { tsconfig, ...rest } = options as Record<string, unknown>;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) {
    throw setupError(
      `${PACKAGE_NAME} has no bundler option ${JSON.stringify(unknown)}. It takes only "tsconfig", and reads the rest from its entry there.`,
    );
  }
  if (tsconfig === undefined || (typeof tsconfig === "string" && tsconfig !== "")) return { tsconfig };
  throw setupError(`The "tsconfig" option of ${PACKAGE_NAME} is not a path. Name a tsconfig or its folder.`);
}

/** A fault in a tool's configuration, for which our own stack would be noise. Node prints only the stack. */
export function setupError(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
