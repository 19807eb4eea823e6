// What an editor shows and offers, as plain data. Positions are offsets in a file's text.
export { type Completion, type Completions, completionsAt } from "./completion";
export { type Fix, type TextEdit, fixesAt } from "./fixes";
export { type Hint, hintsIn } from "./hints";
export { type Hover, hoverAt } from "./hover";
export { type Mention, mentionAt } from "./mentions";
export { type Occurrence, occurrencesAt } from "./occurrences";
export { parameterUsesAt, renameObstacle } from "./parameter-uses";
export { isOwn } from "./places";
export { offeredValues } from "./shown-values";
