import ts from "typescript";

export function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

/** As a warning names it, such as `'num' in Deque.addAt`. A source and its JavaScript give the same name. */
export function parameterName(parameter: ts.ParameterDeclaration): string {
  return `'${parameter.name.getText()}' in ${functionName(parameter.parent)}`;
}

function functionName(declaration: ts.SignatureDeclaration): string {
  const name = ts.getNameOfDeclaration(declaration)?.getText() ?? "an anonymous function";
  if (!ts.isClassLike(declaration.parent)) return name;
  const className = declaration.parent.name?.text;
  return ts.isConstructorDeclaration(declaration) ? `new ${className}` : `${className}.${name}`;
}
