export type * from "./compiler";
export * from "./comments";
export * from "./nodes";
export type { PackageImport, Resolution } from "./package-imports";
export type { Syntax } from "./syntax";
export * from "./types";
