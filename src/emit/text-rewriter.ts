import MagicString from "magic-string";
import type ts from "typescript";
import type { Binder, CallBinding, Expansion, MacroImport } from "../binding";
import { type Span, type Syntax, hasModifier, isJavaScript, walk } from "../compiler";
import { type Constant, literalText } from "../constants";

/**
 * `handed-on` text is for a compiler that may ignore a source map, or check types. So it keeps each line's
 * number, and a value is cast, since `"red"` is no longer a `Color.Red`.
 */
export type TextStyle = "plain" | "handed-on";

/** Output in order: new text, or a stretch of the source that keeps its place in the source map. */
type Piece = string | Span;

/**
 * Applies a file's bindings to its text, for tools that strip the types afterwards. It writes what
 * the syntax-tree transformer writes. Nothing if the file has nothing to bind.
 */
export function rewriteText(
  binder: Binder,
  file: ts.SourceFile,
  { calls, macroImports } = binder.bindFile(file),
  { source = file.text, style = "plain" }: { source?: string; style?: TextStyle } = {},
): MagicString | undefined {
  const { syntax } = binder.compiler;
  const changed = calls.filter(({ added, expansion }) => expansion ?? added.length > 0);
  if (changed.length + macroImports.length === 0) return undefined;

  const keepsLines = style === "handed-on";
  const cast = keepsLines && !isJavaScript(file) ? " as any" : "";
  const spell: Spelling = (value) => valueText(value) + cast;
  const text = new MagicString(source);
  const exposed =
    macroImports.length > 0 || changed.some(({ expansion }) => expansion) ? exposedStatements(syntax, file) : new Set();
  // Inner calls go first, so that what they gain moves with them.
  const bracketed = new Set<number>();
  for (const binding of changed.reverse()) {
    const { site, expansion } = binding;
    if (!expansion) {
      addArguments(text, binding, spell);
      continue;
    }
    if (expansion.macro === "assertCompiled") {
      const { start, end } = expansion.statement ?? site;
      text.update(start, end, !expansion.statement ? "void 0" : exposed.has(start) ? ";" : "");
      continue;
    }
    const expanded = expand(file.text, expansion, spell);
    const pieces = keepsLines ? onTheirLines(file, site, expanded) : expanded;
    const [head = ""] = pieces;
    const startsWithWord =
      typeof head === "string"
        ? /^\w/.test(head)
        : /[\w$]/.test(file.text.charAt(head.start)) && !bracketed.has(head.start);
    if (!startsWithWord) bracketed.add(site.start);
    replace(text, site, !startsWithWord && exposed.has(site.start) ? [";", ...pieces] : pieces);
  }
  const staysModule = file.statements.some(
    (statement) =>
      isModuleSyntax(syntax, statement) &&
      !macroImports.some((one) => one.action === "remove" && one.statement.end === statement.end),
  );
  macroImports.forEach((change, index) => {
    const guard = exposed.has(change.statement.start) ? ";" : "";
    removeMacros(text, change, index === 0 && !staysModule ? "export {};" : guard);
    const { start, end } = change.statement;
    const lost = keepsLines ? breaksIn(file.text.slice(start, end)) - breaksIn(text.slice(start, end)) : 0;
    if (lost > 0) text.appendLeft(end, "\n".repeat(lost));
  });
  return text;
}

type Spelling = (value: Constant | undefined) => string;
export function valueText(value: Constant | undefined): string {
  // In a component, that tag would end the script, even inside a string.
  return value === undefined ? "void 0" : literalText(value, "code").replace(/<(?=\/script)/gi, "<\\");
}

function addArguments(text: MagicString, { insertion: { position, form }, added }: CallBinding, spell: Spelling): void {
  const list = added.map(spell).join(", ");
  text.appendLeft(position, form === "after-argument" ? `, ${list}` : form === "no-list" ? `(${list})` : list);
}

function expand(source: string, { callee, leading, operands, slots, reorders }: Expansion, spell: Spelling): Piece[] {
  const used = new Set<number>();
  const operandAt = (index: number): Piece => {
    const span = operands[index] as Span;
    if (reorders) return `a${index}`;
    // A stretch can be moved only once. An operand that is repeated is plain enough to copy.
    const piece = used.has(index) ? source.slice(span.start, span.end) : span;
    used.add(index);
    return piece;
  };
  let list = slots.map((slot) => ["operand" in slot ? operandAt(slot.operand) : spell(slot.value)]);
  if (reorders) {
    const parameters = operands.map((_, index) => `a${index}`).join(", ");
    list = [[`...((${parameters}) => [`, ...separated(list), "])(", ...separated(operands.map((span) => [span])), ")"]];
  }
  if (!callee) return ["[", ...separated(list), "]"];
  const enclose = (pieces: Piece[], isNeeded: boolean): Piece[] => (isNeeded ? ["(", ...pieces, ")"] : pieces);
  const target = enclose([callee.at], callee.parentheses.callee);
  const all = separated([...leading.map((span) => [span]), ...list]);
  return enclose([...(callee.constructs ? ["new "] : []), ...target, "(", ...all, ")"], callee.parentheses.call);
}

/** Adds the line breaks that an expansion has dropped, inside its brackets, where none can end a statement. */
function onTheirLines({ text }: ts.SourceFile, site: Span, pieces: readonly Piece[]): Piece[] {
  let line = 0;
  return pieces.flatMap((piece, index) => {
    const isLast = index === pieces.length - 1;
    const wanted = isLast ? site.end : typeof piece === "string" || index === 0 ? site.start : piece.start;
    const added = Math.max(0, breaksIn(text.slice(site.start, wanted)) - line);
    line += added + breaksIn(typeof piece === "string" ? piece : text.slice(piece.start, piece.end));
    return added > 0 ? ["\n".repeat(added), piece] : piece;
  });
}

function breaksIn(text: string): number {
  return text.split("\n").length - 1;
}

function separated(items: readonly Piece[][]): Piece[] {
  return items.flatMap((item, index) => (index === 0 ? item : [", ", ...item]));
}

/** Replaces a call with pieces. Its first and last character stay in place as anchors, so an outer call can still move it whole. */
function replace(text: MagicString, site: Span, pieces: readonly Piece[]): void {
  const kept = pieces.filter((piece) => typeof piece !== "string");
  let from = site.start + 1;
  for (const { start, end } of [
    ...kept.toSorted((a, b) => a.start - b.start),
    { start: site.end - 1, end: site.end },
  ]) {
    text.remove(from, start);
    from = end;
  }
  let pending = "";
  let opening: string | undefined;
  for (const piece of pieces) {
    if (typeof piece === "string") {
      pending += piece;
      continue;
    }
    if (opening === undefined) opening = pending;
    else text.prependRight(piece.start, pending);
    text.move(piece.start, piece.end, site.start + 1);
    pending = "";
  }
  text.update(site.start, site.start + 1, opening ?? pending);
  text.update(site.end - 1, site.end, opening === undefined ? "" : pending);
}

function removeMacros(
  text: MagicString,
  { statement, action, macros, specifiers, module }: MacroImport,
  replacement: string,
): void {
  const slice = ({ start, end }: Span): string => text.original.slice(start, end);
  const [first, last] = [specifiers[0], specifiers.at(-1)];
  if (action === "trim" && first && last) {
    const kept = specifiers.filter((_, index) => !macros.includes(index)).map(slice);
    const comma = kept.length === 0 ? (/^\s*,/.exec(text.original.slice(last.end, statement.end))?.[0].length ?? 0) : 0;
    text.update(first.start, last.end + comma, kept.join(", "));
  } else if (action === "effects" && module) text.update(statement.start, module.start, "import ");
  else text.update(statement.start, statement.end, replacement);
}

/** Where statements start that follow one with no semicolon, which a leading `(` or `[` would continue. */
function exposedStatements(syntax: Syntax, file: ts.SourceFile): Set<number> {
  const starts = new Set<number>();
  walk(file, (node) => {
    const { statements = [] } = node as { statements?: readonly ts.Node[] };
    statements.forEach((statement, index) => {
      const previous = statements[index - 1];
      const isDeclaration = previous && (syntax.isFunctionDeclaration(previous) || syntax.isClassDeclaration(previous));
      const isClosed = !previous || (isDeclaration ? /[;}]/ : /;/).test(file.text.charAt(previous.end - 1));
      if (!isClosed) starts.add(statement.getStart(file));
    });
    return true;
  });
  return starts;
}

function isModuleSyntax(syntax: Syntax, statement: ts.Node): boolean {
  const isImport = syntax.isImportDeclaration(statement) || syntax.isImportEqualsDeclaration(statement);
  const isExport = syntax.isExportDeclaration(statement) || syntax.isExportAssignment(statement);
  return isImport || isExport || hasModifier(statement, syntax.SyntaxKind.ExportKeyword);
}
