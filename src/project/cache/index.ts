// The engine's way in for tools that keep results between processes. It loads no compiler and no binder until one is needed.
export { PACKAGE_NAME, hash, packageTypeOf, relativePath } from "../../base";
export type { TypeScript } from "../../compiler/classic";
export { type Message, formatMessage, setupMessage } from "../messages";
export { configsAbove } from "../tsconfig/owners";
export { type BoundFile, type ProgramBindings, digestOf, hashText, treeTransformer } from "./bound-file";
export { StoredWorkspace } from "./stored-workspace";
