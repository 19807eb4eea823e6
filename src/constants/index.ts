export * from "./constant";
export { type Dynamic, type DynamicReason, type Evaluation, Evaluator } from "./evaluator";
export { fits } from "./fit";
export * from "./literal";
export { maskQuoted, parseExpression } from "./parse";
