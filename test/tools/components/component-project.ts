import { tsconfig } from "../../support/project";
import { ToolProject, port } from "../tool-project";

/** Each function gives back what it was passed. */
const tags = `export const where = (/** @callerFilePath */ file = "", /** @callerLineNumber */ line = 0, /** @callerColumnNumber */ column = 0) =>
  file + ":" + line + ":" + column;
export const text = (value: unknown, /** @callerArgumentExpression value */ written = "") => written;
export const box = { at: (/** @callerArgumentExpression this */ on = "", /** @callerLocation */ at?: { line: number; column: number }) =>
  on + "@" + at?.line + ":" + at?.column };
export const real: import("./port").Port = { send: (tries, line) => "tries=" + tries + " line=" + line };
`;

export function componentProject(files, toolchain?) {
  const options = {
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom"],
    allowJs: true,
    jsx: "preserve",
    noEmit: true,
  };
  const config = tsconfig(options, { include: ["src/**/*.ts", "src/**/*.vue"] });
  const common = { "tsconfig.json": config, "src/port.ts": port(3), "src/tags.ts": tags };
  return new ToolProject({ type: "module", toolchain, files: { ...common, ...files } });
}
