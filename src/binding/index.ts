export { Binder, type FileBindings } from "./binder";
export { displayName, implementationOf, parameterName, roleOf } from "./declarations";
export type { CallerRule, NonConstant, ParameterRule, TagProblem } from "./parameter-rules";
export { EXACT_MARK } from "../program";
export { type Place, RESULT, placeKey } from "./publication";
export type { Expansion, MacroImport, MacroName, MacroProblem } from "./macros";
export type * from "./results";
export { type DefaultValue, type OwnChoice, type ParameterDefault, isValue } from "./signature-defaults";
export { type CallerTag, MAY_HOLD_TAGS, type Tag, type TagName, docComments, readTags } from "./tags";
