export type * from "./compiler";
export * from "./nodes";
export type { Syntax } from "./syntax";
export * from "./types";
