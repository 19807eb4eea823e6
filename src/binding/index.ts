export { Binder, type FileBindings } from "./binder";
export type { Expansion, MacroImport, MacroName, MacroProblem } from "./macros";
export * from "./options";
export type * from "./results";
