// Fixes for a tag that is invalid or stands in the wrong place.
import type ts from "typescript";
import type { Binder } from "../../binding";
import { isSignature, walk } from "../../compiler";
import { type Tag, type TagProblem, misplacedTagsIn, strayTagsIn } from "../../defaults";
import { excerpt } from "../../diagnostics";
import { inventoryOf } from "../../program";
import { type Fix, type Fixer, addTag, isSameSpan, removeTag, textOf } from "./edits";

export const fixTag: Fixer = (binder, file, at) => {
  const { syntax } = binder.compiler;
  const ofProblems = inventoryOf(syntax, file)
    .signatures.flatMap(({ parameters }) => parameters.map(binder.rules.of))
    .flatMap(({ node, problems }) =>
      problems
        .filter(({ tag }) => isSameSpan(tag.span, at))
        .flatMap((problem) => [...correction(binder, node, problem), removal(binder, file, problem.tag)]),
    );
  const ofStrays = strayTagsIn(syntax, file)
    .filter(({ tag }) => isSameSpan(tag.span, at))
    .flatMap(({ tag, parameter }) => [...move(binder, tag, parameter), removal(binder, file, tag)]);
  return [...ofProblems, ...ofStrays];
};

/** A tag on a function can go to any of its parameters that takes it. */
export const fixMisplacedTag: Fixer = (binder, file, at) => {
  const { syntax } = binder.compiler;
  return misplacedTagsIn(syntax, file)
    .filter(({ tag }) => tag.span.start === at.start)
    .flatMap(({ tag, on }) => {
      let signature: ts.SignatureDeclaration | undefined;
      // The comment of `const f = () => {}` stands before the statement.
      const mayHold =
        isSignature(syntax, on) ||
        syntax.isVariableStatement(on) ||
        syntax.isClassElement(on) ||
        syntax.isTypeElement(on);
      if (mayHold) walk(on, (node) => !(signature ??= isSignature(syntax, node) ? node : undefined));
      const moves = (signature?.parameters ?? []).flatMap((parameter) => move(binder, tag, parameter));
      return [...moves, removal(binder, file, tag)];
    });
};

function correction(binder: Binder, parameter: ts.ParameterDeclaration, problem: TagProblem): Fix[] {
  const { tag } = problem;
  const text =
    problem.kind === "no-such-parameter" && problem.suggestion !== undefined
      ? textOf({ ...tag, text: problem.suggestion + tag.text.slice(problem.name.length) })
      : problem.kind === "near-miss" && textOf(tag);
  const edit = text ? addTag(binder, parameter, text, tag) : undefined;
  return edit ? [{ title: `Change to ${excerpt(edit.text)}`, edits: [edit] }] : [];
}

function move(binder: Binder, tag: Tag, parameter: ts.ParameterDeclaration): Fix[] {
  const edit = addTag(binder, parameter, textOf(tag));
  const title = `Move @${tag.name} before '${excerpt(parameter.name.getText())}'`;
  return edit ? [{ title, edits: [edit, removeTag(binder, parameter.getSourceFile(), tag)] }] : [];
}

function removal(binder: Binder, file: ts.SourceFile, tag: Tag): Fix {
  return { title: `Remove @${excerpt(tag.written)}`, edits: [removeTag(binder, file, tag)] };
}
