export { Binder, type FileBindings } from "./binder";
export type { Expansion, MacroImport, MacroName, MacroProblem } from "./macros";
export type { Nameable, NameList } from "./macros/name-list";
export * from "./options";
export type * from "./results";
