import type ts from "typescript";
import { closure, groupBy } from "../../base";
import { hasModifier, keyText, nameOf, walk } from "../../compiler";
import type { TypeScript } from "../../compiler/classic";
import { MAY_HOLD_TAGS, readTags } from "../../defaults";
import { EXACT_MARK } from "../../program";

/** A statement or member of a declaration file, without the members inside it. */
interface Part {
  /** What it is made of, without layout and prose. */
  tokens: string[];
  /** The names that it declares or mentions. */
  names: string[];
  declares: string[];
  /** Whether it holds a tag, or a constant that a default may name. */
  holdsValue: boolean;
  owner: Part | undefined;
}

/**
 * What in some declaration files can decide a dependent's bindings: each declaration with a tag or a
 * constant, and each that leads to one by name, as an overload, an alias, a subclass or a re-export does.
 * It is empty if they hold no tag and no constant.
 */
export function bindingSurface(syntax: TypeScript, files: readonly ts.SourceFile[]): string[][] {
  const parts = files.flatMap((file) => partsOf(syntax, file));
  const mentions = groupBy(
    parts.flatMap((part) => part.names.map((name) => ({ name, part }))),
    ({ name }) => name,
  );
  const mentioning = (name: string): Part[] => {
    const found = mentions.get(name) ?? [];
    mentions.delete(name);
    return found.map(({ part }) => part);
  };
  const relevant = closure(
    parts.filter(({ holdsValue }) => holdsValue),
    ({ declares, owner }) => [...declares.flatMap(mentioning), ...(owner ? [owner] : [])],
  );
  return parts.filter((part) => relevant.has(part)).map(({ tokens }) => tokens);
}

const known = new WeakMap<ts.SourceFile, Part[]>();

function partsOf(syntax: TypeScript, file: ts.SourceFile): Part[] {
  const parts = known.get(file) ?? [];
  if (known.has(file)) return parts;
  const mayHoldTags = MAY_HOLD_TAGS.test(file.text);
  const add = (root: ts.Node, owner: Part | undefined): void => {
    const part: Part = { tokens: [], names: [], declares: [], holdsValue: false, owner };
    const mayBeConstant = isConstantHolder(syntax, root);
    if (syntax.isExportAssignment(root) || hasModifier(root, syntax.SyntaxKind.DefaultKeyword))
      part.declares.push("default");
    // Constructors and call signatures overload one another without a name.
    if (syntax.isFunctionLike(root) && !root.name) for (const list of [part.names, part.declares]) list.push("()");
    parts.push(part);
    walk(root, (node) => {
      if (node !== root && isPart(syntax, node)) {
        add(node, part);
        return false;
      }
      const tags = mayHoldTags && syntax.isParameter(node) ? readTags(node) : [];
      const isLeaf = !node.forEachChild(() => true) && !("members" in node || "statements" in node);
      const name = keyText(syntax, nameOf(node));
      // A kind's number differs between compilers, so a node is known by its first character.
      part.tokens.push(isLeaf ? node.getText(file) : file.text.charAt(node.getStart(file)));
      part.tokens.push(...tags.map(({ written, text }) => `@${written} ${text}`));
      if (file.text.slice(node.pos, node.getStart(file)).includes(EXACT_MARK)) part.tokens.push(EXACT_MARK);
      if (syntax.isIdentifier(node)) part.names.push(node.text);
      if (syntax.isImportClause(node) && node.name) part.names.push("default");
      if (name !== undefined && !syntax.isParameter(node) && !syntax.isTypeParameterDeclaration(node))
        part.declares.push(name);
      const isValue = syntax.isLiteralTypeNode(node) || (node as ts.VariableDeclaration).initializer !== undefined;
      if (tags.length > 0 || (mayBeConstant && isValue)) part.holdsValue = true;
      return true;
    });
  };
  for (const statement of file.statements) add(statement, undefined);
  known.set(file, parts);
  return parts;
}

function isPart(syntax: TypeScript, node: ts.Node): boolean {
  const { parent } = node;
  if (syntax.isModuleBlock(parent) || syntax.isNamedImports(parent) || syntax.isNamedExports(parent)) return true;
  if (syntax.isClassDeclaration(parent)) return syntax.isClassElement(node);
  return syntax.isInterfaceDeclaration(parent) && syntax.isTypeElement(node);
}

function isConstantHolder(syntax: TypeScript, node: ts.Node): boolean {
  const isField = syntax.isPropertyDeclaration(node) && hasModifier(node, syntax.SyntaxKind.StaticKeyword);
  return isField || syntax.isVariableStatement(node) || syntax.isEnumDeclaration(node);
}
