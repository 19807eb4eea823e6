// The types of TypeScript 5 and 6 that public signatures name. TypeScript 7 has none of them, and there they are `any`.
// Each suppression is a doc comment, since only those reach the declaration file.
/* eslint-disable @typescript-eslint/ban-ts-comment */

/** @ts-ignore */
import type ts from "typescript";

export type Api = typeof ts;
/** @ts-ignore */
export type Program = ts.Program;
/** @ts-ignore */
export type CompilerHost = ts.CompilerHost;
/** @ts-ignore */
export type Diagnostic = ts.Diagnostic;
/** @ts-ignore */
export type CustomTransformers = ts.CustomTransformers;
/** @ts-ignore */
export type PluginModule = ts.server.PluginModule;
