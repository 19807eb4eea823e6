export * from "./declarations";
export * from "./exposure";
export * from "./offers";
export * from "./parameter-rules";
export * from "./publication";
export * from "./signature-defaults";
export * from "./stray-tags";
export * from "./tags";
export type * from "./results";
