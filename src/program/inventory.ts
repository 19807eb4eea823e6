import type ts from "typescript";
import { type Call, type Syntax, hasModifier, isAccess, keyText, lastName, nameOf, unwrap, walk } from "../compiler";
import { attributeValue, isExportedPart, mayBeFunction } from "./value-forms";

/** `target = value`, or any other change to `target`, in which case there is no `value`. */
export interface Assignment {
  target: ts.Expression;
  value?: ts.Expression;
}

/** What one pass over a file finds, without the checker. Every later question starts from these lists. */
export interface Inventory {
  file: ts.SourceFile;
  calls: Call[];
  /** Functions and signatures with an initializer or a doc comment on a parameter. */
  signatures: ts.SignatureDeclaration[];
  classes: ts.ClassLikeDeclaration[];
  /** Interfaces that extend another type. */
  interfaces: ts.InterfaceDeclaration[];
  /** Members of classes, object literals, JSX elements and modules that may hold a function. */
  members: ts.Node[];
  /** Object literals with a spread in them. */
  spreads: ts.ObjectLiteralExpression[];
  assignments: Assignment[];
  /** Pairs of a name and another name that is given the same value. */
  aliases: [from: string, to: string][];
  /** Like `aliases`, for members whose name is computed. */
  computedAliases: [from: string | undefined, member: ts.Node][];
  /** Names that a whole module or its default export is imported under. */
  opaqueNames: string[];
  /** Names whose value the syntax does not name, such as one read by index or by a computed key, each with an expression for it. */
  opaqueValues: [name: string, value: ts.Expression][];
  /** The `a.b` of `export default a.b`. */
  exportedProperties: ts.PropertyAccessExpression[];
  /** The names that variables take from a `require()`. */
  required: ts.Identifier[];
  /** Module specifiers, and those among them that yield the whole module as an object. */
  specifiers: ts.Node[];
  wholeModules: { specifier: ts.Node; name?: ts.Identifier }[];
  /** The specifiers in types, as in `import("./port").Port`. */
  typeSpecifiers: ts.Node[];
}

const inventories = new WeakMap<ts.SourceFile, Inventory>();

/** Kept with the file, so that a watching host walks only the files that changed. */
export function inventoryOf(syntax: Syntax, file: ts.SourceFile): Inventory {
  let inventory = inventories.get(file);
  if (!inventory) inventories.set(file, (inventory = new Collector(syntax, file).collect()));
  return inventory;
}

class Collector {
  private readonly found: Inventory;
  private readonly text: string;
  private readonly kinds: Syntax["SyntaxKind"];

  constructor(
    private readonly syntax: Syntax,
    file: ts.SourceFile,
  ) {
    this.text = file.text;
    this.kinds = syntax.SyntaxKind;
    this.found = {
      file,
      calls: [],
      signatures: [],
      classes: [],
      interfaces: [],
      members: [],
      spreads: [],
      assignments: [],
      aliases: [],
      computedAliases: [],
      opaqueNames: [],
      opaqueValues: [],
      exportedProperties: [],
      required: [],
      specifiers: [],
      wholeModules: [],
      typeSpecifiers: [],
    };
  }

  collect(): Inventory {
    const visitors = this.visitors();
    walk(this.found.file, (node) => void visitors[node.kind]?.(node as never));
    return this.found;
  }

  /** A table by kind: most nodes are of no interest, and cost one look-up. */
  private visitors(): Partial<Record<number, (node: never) => unknown>> {
    const { found, kinds, syntax } = this;
    const onClass = (node: ts.ClassLikeDeclaration): unknown => found.classes.push(node);
    const onMember = (node: ts.Node): unknown => found.members.push(node);
    const onProperty = (node: ts.PropertyAssignment | ts.PropertyDeclaration): void => {
      if (!node.initializer || mayBeFunction(syntax, node.initializer)) found.members.push(node);
      this.alias(node.initializer, node.name);
    };
    const onSpecifier = (node: ts.ImportSpecifier | ts.ExportSpecifier | ts.BindingElement): void => {
      const [from, to] = [keyText(syntax, node.propertyName), keyText(syntax, node.name)];
      if (from !== undefined && to !== undefined) found.aliases.push([from, to]);
      const isElement = node.parent.kind === kinds.ArrayBindingPattern;
      if (isElement && to !== undefined) found.opaqueValues.push([to, node.name as ts.Identifier]);
    };
    const onModule = ({ moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration): unknown =>
      moduleSpecifier && found.specifiers.push(moduleSpecifier);
    const onStep = ({ operator, operand }: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): void => {
      if (operator === kinds.PlusPlusToken || operator === kinds.MinusMinusToken) this.assignment(operand);
    };
    const onLoop = ({ initializer }: ts.ForInOrOfStatement): void => this.assignment(initializer as ts.Expression);
    return {
      [kinds.CallExpression]: (node: ts.CallExpression) => this.call(node),
      [kinds.NewExpression]: (node: ts.NewExpression) => found.calls.push(node),
      [kinds.Parameter]: (node: ts.ParameterDeclaration) => this.parameter(node),
      [kinds.ClassDeclaration]: onClass,
      [kinds.ClassExpression]: onClass,
      [kinds.InterfaceDeclaration]: (node: ts.InterfaceDeclaration) =>
        node.heritageClauses && found.interfaces.push(node),
      [kinds.MethodDeclaration]: onMember,
      [kinds.GetAccessor]: onMember,
      [kinds.ShorthandPropertyAssignment]: onMember,
      [kinds.PropertyAssignment]: onProperty,
      [kinds.PropertyDeclaration]: onProperty,
      [kinds.FunctionDeclaration]: (node: ts.FunctionDeclaration) => this.isTopLevel(node) && onMember(node),
      [kinds.VariableDeclaration]: (node: ts.VariableDeclaration) => this.variable(node),
      [kinds.SpreadAssignment]: ({ parent }: ts.SpreadAssignment) =>
        found.spreads.at(-1) !== parent && found.spreads.push(parent),
      [kinds.BinaryExpression]: (node: ts.BinaryExpression) => this.binary(node),
      [kinds.PrefixUnaryExpression]: onStep,
      [kinds.PostfixUnaryExpression]: onStep,
      [kinds.DeleteExpression]: (node: ts.DeleteExpression) => this.assignment(node.expression),
      [kinds.ForInStatement]: onLoop,
      [kinds.ForOfStatement]: onLoop,
      [kinds.ImportSpecifier]: onSpecifier,
      [kinds.ExportSpecifier]: (node: ts.ExportSpecifier) => {
        onSpecifier(node);
        onMember(node);
      },
      [kinds.BindingElement]: (node: ts.BindingElement) => {
        onSpecifier(node);
        if (keyText(syntax, node.name) !== undefined && isExportedPart(syntax, node)) onMember(node);
      },
      [kinds.JsxAttribute]: (node: ts.JsxAttribute) => {
        const value = attributeValue(node);
        if (value && mayBeFunction(syntax, value)) onMember(node);
      },
      [kinds.ImportDeclaration]: onModule,
      [kinds.ExportDeclaration]: onModule,
      [kinds.ExportAssignment]: (node: ts.ExportAssignment) => {
        if (syntax.isPropertyAccessExpression(node.expression)) found.exportedProperties.push(node.expression);
        if (!node.isExportEquals && mayBeFunction(syntax, node.expression)) onMember(node);
      },
      [kinds.ImportClause]: ({ name }: ts.ImportClause) => name && found.opaqueNames.push(name.text),
      [kinds.ImportEqualsDeclaration]: (node: ts.ImportEqualsDeclaration) => {
        found.opaqueNames.push(node.name.text);
        if (hasModifier(node, kinds.ExportKeyword)) onMember(node);
      },
      [kinds.ImportType]: ({ argument }: ts.ImportTypeNode) =>
        syntax.isLiteralTypeNode(argument) && found.typeSpecifiers.push(argument.literal),
      [kinds.ExternalModuleReference]: ({ expression }: ts.ExternalModuleReference) => this.loaded(expression),
      [kinds.NamespaceImport]: ({ name, parent }: ts.NamespaceImport) => {
        found.opaqueNames.push(name.text);
        found.wholeModules.push({ specifier: parent.parent.moduleSpecifier, name });
      },
      [kinds.NamespaceExport]: ({ parent: { moduleSpecifier } }: ts.NamespaceExport) =>
        moduleSpecifier && found.wholeModules.push({ specifier: moduleSpecifier }),
    };
  }

  private call(node: ts.CallExpression): void {
    const { expression } = node;
    const isImport = expression.kind === this.kinds.ImportKeyword;
    if (!isImport) this.found.calls.push(node);
    if (isImport || (this.syntax.isIdentifier(expression) && expression.text === "require")) {
      const [specifier] = node.arguments;
      if (specifier) this.loaded(specifier);
      const name = this.syntax.isVariableDeclaration(node.parent) ? keyText(this.syntax, node.parent.name) : undefined;
      if (name !== undefined) this.found.opaqueNames.push(name);
      if (!isImport) this.required(node);
    }
  }

  private required(call: ts.CallExpression): void {
    const { syntax, found } = this;
    let holder = call.parent;
    while (isAccess(syntax, holder)) holder = holder.parent;
    if (!syntax.isVariableDeclaration(holder)) return;
    walk(
      holder.name,
      (node) => void (syntax.isIdentifier(node) && nameOf(node.parent) === node && found.required.push(node)),
    );
  }

  private loaded(specifier: ts.Node): void {
    this.found.specifiers.push(specifier);
    this.found.wholeModules.push({ specifier });
  }

  private parameter(node: ts.ParameterDeclaration): void {
    const { signatures, members } = this.found;
    if (node.modifiers?.some(({ kind }) => kind !== this.kinds.Decorator)) members.push(node);
    if (!node.initializer && !this.text.slice(node.pos, node.name.end).includes("/**")) return;
    // A parameter's type can hold signatures of its own, so the owner need not be the last entry.
    const owner = node.parent;
    for (let index = signatures.length - 1; (signatures[index]?.pos ?? -1) >= owner.pos; index--) {
      if (signatures[index] === owner) return;
    }
    signatures.push(owner);
  }

  private variable(node: ts.VariableDeclaration): void {
    this.alias(node.initializer, node.name);
    const statement = node.parent.parent;
    const isMember = this.syntax.isVariableStatement(statement) && this.isTopLevel(statement);
    if (isMember && node.initializer && mayBeFunction(this.syntax, node.initializer)) this.found.members.push(node);
  }

  private isTopLevel({ parent }: ts.Node): boolean {
    return parent.kind === this.kinds.SourceFile || parent.kind === this.kinds.ModuleBlock;
  }

  private alias(value: ts.Expression | undefined, name: ts.Node): void {
    const { syntax, found } = this;
    const inner = value && unwrap(syntax, value);
    const isFrozen = inner && syntax.isCallExpression(inner) && lastName(syntax, inner.expression) === "freeze";
    if (isFrozen) found.opaqueValues.push([keyText(syntax, name) ?? "", inner]);
    const read = isFrozen ? undefined : inner;
    if (!read || !(syntax.isIdentifier(read) || isAccess(syntax, read))) return;
    const [from, to] = [lastName(syntax, read), keyText(syntax, name)];
    if (to === undefined) {
      if (syntax.isComputedPropertyName(name)) found.computedAliases.push([from, name.parent]);
    } else if (from === undefined || /^\d/.test(from)) found.opaqueValues.push([to, read]);
    else found.aliases.push([from, to]);
  }

  private binary({ left, operatorToken: { kind }, right }: ts.BinaryExpression): void {
    const { kinds } = this;
    if (kind < kinds.FirstAssignment || kind > kinds.LastAssignment) return;
    const storesRight =
      kind === kinds.EqualsToken ||
      kind === kinds.QuestionQuestionEqualsToken ||
      kind === kinds.BarBarEqualsToken ||
      kind === kinds.AmpersandAmpersandEqualsToken;
    this.assignment(left, storesRight ? right : undefined);
  }

  private assignment(written: ts.Expression, value?: ts.Expression): void {
    const { syntax } = this;
    const target = unwrap(syntax, written);
    if (syntax.isIdentifier(target) || isAccess(syntax, target)) this.found.assignments.push({ target, value });
    else if (syntax.isSpreadElement(target)) this.assignment(target.expression);
    else if (syntax.isArrayLiteralExpression(target)) for (const element of target.elements) this.assignment(element);
    else if (syntax.isObjectLiteralExpression(target)) {
      for (const property of target.properties) {
        if (syntax.isPropertyAssignment(property)) this.assignment(property.initializer);
        else if (syntax.isShorthandPropertyAssignment(property)) this.assignment(property.name);
        else if (syntax.isSpreadAssignment(property)) this.assignment(property.expression);
      }
    }
  }
}

export { isLogicalOperator, mayBeFunction, mayHoldFunction } from "./value-forms";
