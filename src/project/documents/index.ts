// The engine's way in for a language server. Each feature takes a view's binder and file, and gives plain data.
export { OWN_VERSION, PACKAGE_NAME, readText } from "../../base";
export { type Span, spanOf } from "../../compiler";
export { type Diagnostic, diagnoseQuickly } from "../../diagnostics";
export { type TextEdit, completionsAt, fixesAt, hintsIn, hoverAt, mentionAt } from "../../editing";
export { Documents, type View, documentName } from "./documents";
export { type Named, namedAt } from "./renaming";
