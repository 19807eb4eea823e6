// The calls in a component that may need a tag, and cannot be given one.
import type ts from "typescript";
import type { Binder } from "../../binding";
import { type Call, declaredKey, isAccess, lastName, spanOf, unwrap } from "../../compiler";
import { asksOfCaller, holderOf } from "../../defaults";
import { createDiagnostic } from "../../diagnostics/diagnostic";
import { isIgnored } from "../../diagnostics/ignore-comments";
import { inventoryOf } from "../../program";
import { type Message, toMessage } from "../messages";
import type { Component } from "./read-component";
import { type Range, placeAt, writtenRange } from "./script-builder";

/** For each name of a function or method with a tag, how many arguments a call must write to need none. */
export function taggedNames(binder: Binder): Map<string, number> {
  const { compiler } = binder;
  const names = new Map<string, number>();
  for (const signature of binder.facts.inventories.flatMap(({ file }) => binder.visibleSignatures(file))) {
    const last = binder.defaults.of(signature).findLast(asksOfCaller);
    const name = last && declaredKey(compiler, holderOf(compiler.syntax, signature));
    if (last && name !== undefined) names.set(name, Math.max(names.get(name) ?? 0, last.position + 1));
  }
  return names;
}

export function gapsIn(
  binder: Binder,
  file: ts.SourceFile,
  component: Component,
  tagged: ReadonlyMap<string, number>,
): Message[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  const { source, copies, unread, scripts } = component;
  const messages: Message[] = [];
  const say = (at: Range | undefined, text: string, severity = binder.options.rules["lost-tag"]): void => {
    if (!at || severity === "off" || (severity !== "error" && isIgnored(syntax, file, "lost-tag", at.start))) return;
    const message = toMessage(createDiagnostic("lost-tag", severity, text), () => undefined);
    messages.push({ ...message, place: placeAt(component.file, source, at) });
  };
  const move = "Move the call to a function in the script.";

  const bound = binder.bindFile(file).calls;
  for (const { site, expansion, added } of bound) {
    const copy = copies.findLast(({ at }) => at <= site.start);
    const at = copy && writtenRange(component, site);
    if (expansion) say(at, `A macro is not expanded in markup. ${move}`, "error");
    else if (added.length > 0 && copy?.isExact === false)
      say(copy, `A call is not bound in an expression that holds an HTML entity. Write the character itself.`);
  }

  const shadowed = shadowedCalls(binder, file, component);
  for (const call of inventoryOf(syntax, file).calls) {
    const name = lastName(syntax, call.expression) ?? "";
    const at = writtenRange(component, spanOf(call));
    const mayNeedTag = (call.arguments?.length ?? 0) < (tagged.get(name) ?? 0);
    if (!at || !mayNeedTag) continue;
    if (shadowed.includes(call))
      say(at, `This call is not bound, since both scripts declare '${rootName(binder, call)}'. Rename one of the two.`);
    else if (compiler.shapeOf(compiler.typeAt(call.expression)).kind === "any")
      say(
        at,
        `A function named '${name}' has a tag, which this call cannot get, since its callee has no known type. Give it a type, or write the arguments.`,
      );
  }

  for (const range of unread) {
    for (const { 0: name, index } of source.slice(range.start, range.end).matchAll(/[\w$]+(?=\s*\()/g)) {
      const start = range.start + index;
      if (tagged.has(name) && !scripts.some((script) => script.start <= start && start < script.end))
        say(
          { start, end: start + name.length },
          `A function named '${name}' has a tag, and calls in this kind of markup are not bound. ${move}`,
        );
    }
  }
  return messages;
}

/** The calls through a name that both scripts declare. They share one scope here, so the checker may take the wrong one. */
export function shadowedCalls(binder: Binder, file: ts.SourceFile, { scripts, source }: Component): Call[] {
  const { syntax } = binder.compiler;
  const second = scripts[1];
  if (!second) return [];
  const namesOf = (node: ts.Node | undefined): string[] => {
    if (!node) return [];
    if (syntax.isIdentifier(node)) return [node.text];
    if (syntax.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
    const { name, elements = [] } = node as { name?: ts.Node; elements?: readonly ts.Node[] };
    return [...namesOf(name), ...elements.flatMap(namesOf)];
  };
  const written = file.statements.filter(({ end }) => end <= source.length);
  const first = new Set(written.filter(({ end }) => end <= second.start).flatMap(namesOf));
  const both = written
    .filter(({ end }) => end > second.start)
    .flatMap(namesOf)
    .filter((name) => first.has(name));
  return both.length === 0
    ? []
    : inventoryOf(syntax, file).calls.filter((call) => both.includes(rootName(binder, call)));
}

function rootName({ compiler: { syntax } }: Binder, call: Call): string {
  let node = unwrap(syntax, call.expression);
  while (isAccess(syntax, node)) node = unwrap(syntax, node.expression);
  return syntax.isIdentifier(node) ? node.text : "";
}
