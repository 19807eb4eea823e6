import fs from "node:fs";
import path from "node:path";
import MagicString from "magic-string";
import ts from "typescript";
import { descendants, parameterName } from "./parameter-names";

/** Each moved default's source text, by its parameter's name. */
export type MovedDefaults = Map<string, string>;

/**
 * Moves each constant default under a project's `src` from its initializer to a tag, in place. It uses nothing from
 * the product.
 *
 *     function page(size = 20) { return size * 2; }
 *     function page(/** @default 20 *\/ size?: number) { return size! * 2; }
 */
export function adoptTags(tsconfig: string): MovedDefaults {
  const folder = path.dirname(tsconfig);
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const sources = fileNames.filter((file) => path.relative(folder, file).startsWith(`src${path.sep}`));
  const program = ts.createProgram(sources, options);
  const checker = program.getTypeChecker();

  const defaults: MovedDefaults = new Map();
  for (const fileName of sources) {
    const file = program.getSourceFile(fileName)!;
    const text = new MagicString(file.text);
    for (const parameter of descendants(file).filter(ts.isParameter).filter(isMovable)) {
      defaults.set(parameterName(parameter), parameter.initializer!.getText());
      moveToTag(parameter, text, checker);
      for (const read of readsOf(parameter, checker)) assertDefined(read, text);
    }
    fs.writeFileSync(fileName, text.toString());
  }
  return defaults;
}

function isMovable(parameter: ts.ParameterDeclaration): boolean {
  const { parameters } = parameter.parent;
  // An optional parameter cannot stand before a required one.
  const beforeRequired = parameters
    .slice(parameters.indexOf(parameter))
    .some((other) => !other.initializer && !other.questionToken && !other.dotDotDotToken);
  const { name, initializer } = parameter;
  return ts.isIdentifier(name) && initializer !== undefined && isConstant(initializer) && !beforeRequired;
}

function isConstant(node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return isConstant(node.operand);
  return (
    ts.isStringLiteral(node) ||
    ts.isNumericLiteral(node) ||
    /^(true|false|null|Infinity|Number\.[A-Z_]+)$/.test(node.getText())
  );
}

function moveToTag(parameter: ts.ParameterDeclaration, text: MagicString, checker: ts.TypeChecker): void {
  const type = parameter.type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(parameter));
  text.appendLeft(parameter.getStart(), `/** @default ${parameter.initializer!.getText()} */ `);
  text.update(parameter.name.end, parameter.end, `?: ${type}`);
}

function readsOf(parameter: ts.ParameterDeclaration, checker: ts.TypeChecker): ts.Node[] {
  return descendants(parameter.parent).filter((node) => {
    if (!ts.isIdentifier(node) || node === parameter.name) return false;
    const symbol = checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
    return symbol?.valueDeclaration === parameter;
  });
}

/** Without its initializer, the parameter's type includes `undefined` inside the function. */
function assertDefined(read: ts.Node, text: MagicString): void {
  text.appendLeft(read.end, ts.isShorthandPropertyAssignment(read.parent) ? `: ${read.getText()}!` : "!");
}
