// Fixes that change what a parameter's default is, or whether it is bound.
import type ts from "typescript";
import type { Binder } from "../../binding";
import { parametersOf, spanOf } from "../../compiler";
import { displayName, isValue, readTags } from "../../defaults";
import { excerpt } from "../../diagnostics";
import { readsArguments } from "../../program";
import type { Mismatch } from "../../stand-ins";
import { isOwn, nodeOf } from "../places";
import { type Fix, type Fixer, addTag, insertion, isSameSpan } from "./edits";
import { expressionAt, literalFor } from "./values";

export const fixDefaultMismatch: Fixer = (binder, file, at) =>
  binder
    .quickMismatchesIn(file, () => undefined)
    .filter((mismatch) => isSameSpan(mismatch.at, at))
    .flatMap((mismatch) => {
      const supplier = nodeOf(binder, mismatch.supplier.at, binder.compiler.syntax.isParameter);
      const mayBeLate = mismatch.supplied.startsWith("initializer");
      return [...useOneDefault(binder, mismatch, supplier), ...(mayBeLate ? markLateBound(binder, supplier) : [])];
    });

export const fixLateDefault: Fixer = (binder, _file, at) => {
  const { syntax } = binder.compiler;
  const initializer = nodeOf(binder, at, (node): node is ts.Expression => syntax.isParameter(node.parent));
  return markLateBound(binder, initializer?.parent as ts.ParameterDeclaration | undefined);
};

export const fixPublicDefault: Fixer = (binder, _file, at) => {
  const parameter = nodeOf(binder, at, binder.compiler.syntax.isParameter);
  const ordinary = parameter && binder.defaults.of(parameter.parent).find(({ node }) => node === parameter)?.ordinary;
  return ordinary && isValue(ordinary) && ordinary.backed ? markLateBound(binder, parameter) : [];
};

/** Writes the argument, with each value that is on offer. */
export const fixAmbiguousDefault: Fixer = (binder, file, at) => {
  const { syntax } = binder.compiler;
  const call = binder.bindFile(file).calls.find(({ site }) => isSameSpan(site, at));
  // Only the first omitted argument can be written without those before it.
  const next = call?.expansion ? undefined : call?.omitted[0];
  const reason = next?.outcome.kind === "left" ? next.outcome.reason : undefined;
  const written = nodeOf(binder, at, syntax.isCallExpression)?.arguments.length;
  if (!call || !next || reason?.kind !== "disagreement" || next.position !== written) return [];
  const members = reason.members.flatMap((member) => nodeOf(binder, member.at, syntax.isParameter) ?? []);
  if (members.length < reason.members.length) return [];
  const texts = members.flatMap((member) => {
    const ordinary = binder.defaults.of(member.parent)[parametersOf(syntax, member.parent).indexOf(member)]?.ordinary;
    const spelled = ordinary && isValue(ordinary) ? members.map((one) => literalFor(binder, one, ordinary.value)) : [];
    return spelled.includes(undefined) ? [] : (spelled[0] ?? []);
  });
  const { position, form } = call.insertion;
  return [...new Set(texts)].sort().map((text) => ({
    title: `Pass ${excerpt(text)} for '${next.name}'`,
    edits: [insertion(file, position, form === "after-argument" ? `, ${text}` : text)],
  }));
};

function useOneDefault(binder: Binder, mismatch: Mismatch, supplier: ts.ParameterDeclaration | undefined): Fix[] {
  const { compiler } = binder;
  const own = nodeOf(binder, mismatch.receiver.at, compiler.syntax.isParameter);
  if (!own || !isOwn(binder, own) || !("value" in mismatch.passes) || readTags(own).length > 0) return [];
  if (readsArguments(compiler.syntax, own.parent)) return [];
  const { initializer, questionToken, type } = own;
  const isSameType = supplier && compiler.typeAt(supplier) === compiler.typeAt(own);
  const text =
    (isSameType && supplier.initializer ? expressionAt(binder, supplier.initializer, own) : undefined) ??
    literalFor(binder, own, mismatch.passes.value);
  if (text === undefined) return [];
  const title = `Default '${own.name.getText()}' to ${excerpt(text)} in ${excerpt(mismatch.receiver.callee)}`;
  if (initializer) return [{ title, edits: [{ at: spanOf(initializer), text }] }];
  // `color?: string` becomes `color: string = "black"`, which only a function with a body can have.
  if (!questionToken || !type || !(own.parent as ts.FunctionLikeDeclaration).body) return [];
  return [
    { title, edits: [{ at: spanOf(questionToken), text: "" }, insertion(own.getSourceFile(), own.end, ` = ${text}`)] },
  ];
}

function markLateBound(binder: Binder, parameter: ts.ParameterDeclaration | undefined): Fix[] {
  const replaced = parameter && readTags(parameter).find(({ written }) => written === "default");
  const edit = parameter && addTag(binder, parameter, "@lateBound", replaced);
  if (!edit) return [];
  const callee = excerpt(displayName(binder.compiler.syntax, parameter.parent));
  return [{ title: `Mark '${excerpt(parameter.name.getText())}' of ${callee} @lateBound`, edits: [edit] }];
}
