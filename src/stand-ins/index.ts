export { Conversions } from "./conversions";
export { lostTag } from "./mismatches";
export { DeclaredMismatches } from "./declared-mismatches";
export type * from "./results";
export { Rivals } from "./rivals";
export { StandIns } from "./stand-ins";
export type * from "./target";
export type { ConversionSite } from "./conversion-sites";
