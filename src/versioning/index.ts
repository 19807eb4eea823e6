export { diff } from "./diff/diff";
export * from "./manifest";
export type * from "./results";
export { verify } from "./verify/verify";
