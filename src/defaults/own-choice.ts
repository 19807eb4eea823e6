import type ts from "typescript";
import { type Syntax, isClass, keyText, lastName, outermost, parametersOf, walk } from "../compiler";
import { type Constant, sameConstant } from "../constants";
import { type ProgramFacts, readsArguments } from "../program";
import { implementationOf } from "./declarations";
import type { ParameterRules } from "./parameter-rules";
import type { OwnChoice } from "./results";

/** What the function behind a signature chooses by itself. Without a body, that is what it declares. */
export function ownChoice(
  facts: ProgramFacts,
  rules: ParameterRules,
  signature: ts.SignatureDeclaration,
  position: number,
): OwnChoice {
  const { syntax } = facts.compiler;
  const implementation = implementationOf(syntax, signature);
  if (implementation && readsArguments(syntax, implementation)) return { kind: "counts-arguments" };
  const parameters = parametersOf(syntax, implementation ?? signature);
  const node = parameters[position] ?? parameters.at(-1);
  if (!node || (position >= parameters.length && !node.dotDotDotToken)) return { kind: "indifferent" };
  const { tagValue, initializer, lateBound } = rules.of(node);
  const choice = initializer ?? tagValue;
  if (choice?.kind === "constant") return { kind: "constant", value: choice.value };
  if (choice || (lateBound && !implementation)) return { kind: "computed" };

  const uses = implementation && usesOf(syntax, node);
  if (uses?.length === 0) return { kind: "unused" };
  const [next, ...others] = new Set(uses?.map((use) => forwardedTo(facts, node, use)));
  // Each step leads to a supertype, so there is no cycle.
  if (next && others.length === 0) return ownChoice(facts, rules, next, position);
  return { kind: node.dotDotDotToken ? "rest" : "none" };
}

/** Where a parameter's name occurs again in its function. Nothing for a pattern or a property, whose uses are not seen. */
function usesOf(syntax: Syntax, parameter: ts.ParameterDeclaration): ts.Identifier[] | undefined {
  const name = keyText(syntax, parameter.name);
  if (name === undefined || parameter.modifiers) return undefined;
  const uses: ts.Identifier[] = [];
  walk(parameter.parent, (node) => {
    const isLabel = syntax.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (node !== parameter.name && syntax.isIdentifier(node) && node.text === name && !isLabel) uses.push(node);
    return true;
  });
  return uses;
}

/** The overridden method, if a use hands the parameter to it in the same position: `end(force?) { super.end(force) }`. */
function forwardedTo(
  { compiler, hierarchy }: ProgramFacts,
  parameter: ts.ParameterDeclaration,
  use: ts.Identifier,
): ts.SignatureDeclaration | undefined {
  const { syntax } = compiler;
  const method = parameter.parent;
  const value = outermost(syntax, use);
  const argument = parameter.dotDotDotToken && syntax.isSpreadElement(value.parent) ? value.parent : value;
  const call = argument.parent;
  if (!syntax.isCallExpression(call) || !method.name || !isClass(syntax, method.parent)) return undefined;
  const index = call.arguments.indexOf(argument);
  const isInPlace =
    index === parametersOf(syntax, method).indexOf(parameter) &&
    !call.arguments.slice(0, index).some(syntax.isSpreadElement);
  const isWhole = syntax.isSpreadElement(argument) ? index === call.arguments.length - 1 : !parameter.dotDotDotToken;
  if (!isInPlace || !isWhole || lastName(syntax, call.expression) !== keyText(syntax, method.name)) return undefined;
  const [target] = compiler.resolve([call]);
  const isAbove = target && target.parent !== method.parent && hierarchy.derives(method.parent, target.parent);
  return isAbove && !(isClass(syntax, target.parent) && hierarchy.derives(target.parent, method.parent))
    ? target
    : undefined;
}

/**
 * Whether passing `value` changes what a function does. `concrete` says that the default comes from
 * a member with a body, whose stand-ins were written to receive nothing. An implementation of a
 * contract was written to receive the contract's default, and need not repeat it.
 */
export function conflicts(choice: OwnChoice, value: Constant, concrete: boolean): boolean {
  switch (choice.kind) {
    case "constant":
      return !sameConstant(choice.value, value);
    case "computed":
      return true;
    case "indifferent":
    case "unused":
    case "rest":
      return false;
    case "none":
    case "counts-arguments":
    case "unknown":
      return concrete;
  }
}
