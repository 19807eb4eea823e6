import type ts from "typescript";
import type { Binder, RuleName } from "../binding";
import type { ParameterRule, TagProblem } from "../defaults";
import { inventoryOf } from "../program";
import type { Rule } from "./diagnostic";
import { excerpt, show, whyNotConstant } from "./wording";

/** The rules of every parameter in a file that has a tag or an initializer. */
export function parameterRulesIn(binder: Binder, file: ts.SourceFile): ParameterRule[] {
  return inventoryOf(binder.compiler.syntax, file).signatures.flatMap(({ parameters }) =>
    parameters.map(binder.rules.of),
  );
}

/** A rule that reports the tag problems that belong to it. */
export function tagRule(name: RuleName): Rule {
  return (binder, file) =>
    parameterRulesIn(binder, file).flatMap(({ node, problems }) =>
      problems
        .filter((problem) => ruleOf(problem) === name)
        .map((problem) => ({ at: problem.tag.span, message: describeTagProblem(problem, node.name.getText()) })),
    );
}

function ruleOf({ kind }: TagProblem): RuleName {
  if (kind === "non-constant") return "non-constant-default";
  return kind === "type-mismatch" ? "default-type-mismatch" : "invalid-tag";
}

/** The cause, then the remedy. */
export function describeTagProblem(problem: TagProblem, parameterName: string): string {
  const tag = `@${problem.tag.name}`;
  const parameter = `'${excerpt(parameterName)}'`;
  switch (problem.kind) {
    case "near-miss":
      return `@${excerpt(problem.tag.written)} on ${parameter} is not a tag that binds. Write ${tag}, or remove it.`;
    case "on-required":
      return `${tag} is on ${parameter}, which no caller can omit. Make the parameter optional, or remove the tag.`;
    case "on-rest":
      return `${tag} is on the rest parameter ${parameter}, which has no default. Remove the tag.`;
    case "repeated":
      return `${parameter} has ${tag} twice. Keep one.`;
    case "conflict":
      return `${parameter} has both @${problem.other.name} and ${tag}, which cannot both decide what is passed. Keep one.`;
    case "no-value":
      return `${tag} on ${parameter} has no value. Write one after it, as in @default 10.`;
    case "syntax":
      return `The ${tag} of ${parameter}, '${excerpt(problem.tag.text)}', does not start with one expression. Write the value first, or put the description before the tag.`;
    case "contradiction":
      return `${tag} gives ${parameter} the value ${show(problem.value)}, which its initializer does not. Remove the tag, or make the two agree.`;
    case "no-such-parameter": {
      const cause =
        problem.name === "" ? "names no parameter" : `names '${excerpt(problem.name)}', which is not another parameter`;
      const remedy = problem.suggestion === undefined ? "Remove the tag." : `Did you mean '${problem.suggestion}'?`;
      return `${tag} on ${parameter} ${cause}. ${remedy}`;
    }
    case "no-receiver":
      return `${tag} on ${parameter} names 'this', but a constructor is called with no receiver. Name a parameter, or remove the tag.`;
    case "caller-type": {
      const from = problem.tag.name === "callerLocation" ? `, from "ts-inline-defaults/macros"` : "";
      return `${tag} passes a ${problem.expected}, but ${parameter} has the type '${excerpt(problem.actual)}'. Give it the type '${problem.expected}'${from}.`;
    }
    case "non-constant":
      return `The ${tag} of ${parameter} is not constant: ${whyNotConstant(problem)}. Use a constant, or remove the tag and compute the value in the implementation.`;
    case "type-mismatch":
      return `The ${tag} of ${parameter}, ${show(problem.value)}, does not fit its type '${excerpt(problem.expected)}'. Change the value or the type.`;
  }
}
