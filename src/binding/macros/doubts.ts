import type ts from "typescript";
import {
  type Compiler,
  type Signature,
  alternativesOf,
  hasModifier,
  isFunctionValue,
  parametersOf,
  walk,
} from "../../compiler";
import type { Callable } from "../callee";
import { type Fault, type Match, type Written, chooseOverload, matchOverload } from "./matching";
import type { Verdict } from "./positional-check";
import type { PositionalCall } from "./revised-text";

/** A use of `named` or `argumentsOf`, once its parts are read. */
export interface NamedCall {
  call: ts.CallExpression;
  callee: ts.Expression;
  constructs: boolean;
  callables: readonly Callable[];
  leading: readonly ts.Expression[];
  written: Written;
}

/**
 * The positional call to check, unless comparing each value with its parameter settles the matter. Most calls are
 * settled so, and cost no second checker.
 */
export function callInDoubt(compiler: Compiler, named: NamedCall): PositionalCall | undefined {
  const { call, callee, constructs, callables, leading, written } = named;
  const matches = callables.flatMap(({ overloads }) => candidate(compiler, overloads, written) ?? []);
  const [first] = matches;
  if (!first || matches.length < callables.length) return undefined;
  // The checker does not say which overload of a union's member a call means.
  if (callables.length > 1 && callables.some(({ overloads }) => overloads.length > 1)) return undefined;
  const isInDoubt =
    matches.some(({ faults, signature }) => faults.length > 0 || needsChecker(compiler, signature, constructs)) ||
    (constructs && mayBeRestricted(compiler, callee)) ||
    call.arguments.slice(1).some((argument) => hasUntypedCallback(compiler, argument));
  if (!isInDoubt) return undefined;
  const given = written.positional.length;
  const rest = Array.from(
    { length: Math.max(0, ...first.positions.map((position) => position + 1 - given)) },
    (_, index) => written.named[first.positions.indexOf(given + index)]?.value,
  );
  return { call, callee, constructs, values: [...leading, ...rest] };
}

/** The overload that the arguments choose, with what TypeScript has said of the positional call taken in. */
export function settle(
  compiler: Compiler,
  overloads: readonly Signature[],
  written: Written,
  verdict: Verdict | undefined,
): Match | undefined {
  const tried = verdict && candidate(compiler, overloads, written);
  if (!tried) return chooseOverload(compiler, overloads, written);
  if (verdict.faults.length > 0) {
    const nearest = chooseOverload(compiler, overloads, written) ?? tried;
    return { ...tried, faults: plainest(verdict.faults, nearest.faults) };
  }
  if (overloads.length === 1) return { ...tried, faults: [] };
  const index = overloads.findIndex(({ declaration }) => declaration?.getText() === verdict.signature);
  const resolved = overloads[index] && matchOverload(compiler, overloads[index], written);
  // TypeScript knows no names, so the overload that it takes counts only if they put the values in the same places.
  const isSameCall = resolved && hasItsNames(resolved) && resolved.positions.join() === tried.positions.join();
  const isBetter = tried.faults.length > 0 || index > overloads.indexOf(tried.signature);
  return isSameCall && isBetter ? { ...resolved, faults: [] } : tried;
}

/** Where a value is plainly of the wrong type, our own message has the parameter's name. */
function plainest(rejections: readonly Fault[], compared: readonly Fault[]): Fault[] {
  const around = ({ node }: Fault): Fault | undefined =>
    compared.find((fault) => fault.kind === "ill-typed" && fault.node.pos <= node.pos && node.end <= fault.node.end);
  const isPlain = compared.length > 0 && !rejections.some(around) && rejections.some(isAboutOverloads);
  return isPlain ? [...compared] : [...new Set(rejections.map((fault) => around(fault) ?? fault))];
}

function isAboutOverloads(fault: Fault): boolean {
  return fault.kind === "rejected" && fault.reason.startsWith("No overload");
}

/** The overload that fits, or else the first that has nothing against it but the types. */
function candidate(compiler: Compiler, overloads: readonly Signature[], written: Written): Match | undefined {
  const chosen = chooseOverload(compiler, overloads, written);
  if (!chosen || hasItsNames(chosen)) return chosen;
  return overloads.map((signature) => matchOverload(compiler, signature, written)).find(hasItsNames);
}

function hasItsNames({ faults }: Match): boolean {
  return faults.every(({ kind }) => kind === "ill-typed");
}

/** Type arguments have to be inferred, and a `this` parameter is about the receiver. */
function needsChecker({ syntax }: Compiler, { declaration }: Signature, constructs: boolean): boolean {
  if (!declaration) return false;
  const owner = syntax.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const { PrivateKeyword, ProtectedKeyword, AbstractKeyword } = syntax.SyntaxKind;
  return (
    owner.typeParameters !== undefined ||
    // In JavaScript, a comment declares them.
    /@(template|this)\b/.test(owner.getSourceFile().text.slice(owner.pos, owner.getStart())) ||
    parametersOf(syntax, declaration).length < declaration.parameters.length ||
    (constructs && [PrivateKeyword, ProtectedKeyword, AbstractKeyword].some((kind) => hasModifier(declaration, kind)))
  );
}

function mayBeRestricted(compiler: Compiler, callee: ts.Expression): boolean {
  return alternativesOf(compiler, compiler.typeAt(callee))
    .flatMap((type) => {
      const shape = compiler.shapeOf(type);
      return shape.kind === "intersection" ? shape.parts : type;
    })
    .flatMap((type) => compiler.declarationsOfType(type))
    .some((declaration) => hasModifier(declaration, compiler.syntax.SyntaxKind.AbstractKeyword));
}

/** Whether a callback has a parameter to which the macro's own type could give only `any`. */
function hasUntypedCallback(compiler: Compiler, value: ts.Expression): boolean {
  const { syntax } = compiler;
  let found = false;
  walk(value, (node) => {
    if (!isFunctionValue(syntax, node) && !syntax.isMethodDeclaration(node)) return !syntax.isCallExpression(node);
    found ||= node.parameters.some(
      (one) => !one.type && (one.dotDotDotToken !== undefined || compiler.shapeOf(compiler.typeAt(one)).kind === "any"),
    );
    return false;
  });
  return found;
}
