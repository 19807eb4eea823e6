// The engine's way in for tools that keep results between processes. It loads no compiler and no binder until one is needed.
export { PACKAGE_NAME, hash, isRecord, packageTypeOf, relativePath } from "../../base";
export type { TypeScript } from "../../compiler/classic";
export { type Message, formatMessage, setupMessage } from "../messages";
export { configsAbove } from "../tsconfig/owners";
export { type BoundFile, type ProgramBindings, boundText, digestOf, hashText, treeTransformer } from "./bound-file";
export { StoredWorkspace } from "./stored-workspace";
export { Runner } from "./runner";
export { scriptsUnder } from "./sources";
export { TYPESCRIPT } from "../file-kinds";
export { mapComment, splitMap } from "../source-map-comments";
export { print, shareWarningsWithWorkers, warnOnce } from "./warnings";
