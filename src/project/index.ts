// The engine's way in for tools that rewrite text.
export { OWN_VERSION, PACKAGE_NAME } from "../base";
export { MANIFEST_NAME } from "../versioning/manifest";
export { COMPONENT, INSTALLED, MAY_BE_INPUT, SCRIPT } from "./file-kinds";
export type { FileChange } from "./live/live-project";
export { type Message, type Place, failure, formatMessage, isError, setupMessage } from "./messages";
export { Declarations } from "./rewriting/declarations";
export type { SourceMap } from "./rewriting/public-types";
export type { Rewrite } from "./rewriting/rewrite";
export { Workspace } from "./rewriting/workspace";
export { mapComment } from "./source-map-comments";
