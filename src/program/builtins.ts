import type ts from "typescript";
import { type Compiler, accessedName, isAccess, unwrap } from "../compiler";

const BUILTIN_CONSTANTS = new Map<string, number>([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ...Object.entries({ Number, Math }).flatMap(([owner, object]) =>
    Object.entries(Object.getOwnPropertyDescriptors(object))
      .filter(([name]) => /^[A-Z]/.test(name))
      .map(([name, { value }]): [string, number] => [`${owner}.${name}`, value as number]),
  ),
]);

/** Whether a name is the global that the compiler's own library declares. */
export function isBuiltin(compiler: Compiler, name: ts.Expression, scope?: ts.Node): boolean {
  if (!compiler.syntax.isIdentifier(name)) return false;
  const entity = scope ? compiler.entityNamed(name.text, scope) : compiler.entityAt(name);
  const declarations = entity ? compiler.declarationsOf(entity) : [];
  return declarations.some((node) => compiler.originOf(node.getSourceFile()) === "builtin");
}

/** The value of `NaN`, `Infinity`, or a constant of `Number` or `Math`. */
export function builtinValue(compiler: Compiler, node: ts.Expression, scope?: ts.Node): number | undefined {
  const { syntax } = compiler;
  const root = isAccess(syntax, node) ? unwrap(syntax, node.expression) : node;
  if (!syntax.isIdentifier(root)) return undefined;
  const value = BUILTIN_CONSTANTS.get(
    isAccess(syntax, node) ? `${root.text}.${accessedName(syntax, node)}` : root.text,
  );
  return value !== undefined && isBuiltin(compiler, root, scope) ? value : undefined;
}
