import type ts from "typescript";
import type { Binder } from "../binding";
import { type Syntax, hasModifier, isSignature, keyText, nameOf, parametersOf } from "../compiler";
import { type Place, RESULT, UNBACKED_MARK, placeKey, roleOf } from "../defaults";
import { EXACT_MARK, isStatic } from "../program";
import { publishedComments } from "./doc-comments";
import { InferredSignatures } from "./inferred-signatures";

/** A change to a declaration file. */
export interface Annotation {
  /** A parameter, whose leading comments are replaced, or a `typeof` type, which gains one. */
  node: ts.Node;
  /** Each with its delimiters. */
  comments: string[];
}

export interface DeclarationTree {
  /** The declarations as TypeScript made them. Their nodes need have no parents or positions. */
  root: ts.SourceFile | ts.ModuleBlock;
  /** The parameter in the program that one of the tree's was made from. */
  sourceOf(parameter: ts.ParameterDeclaration): ts.ParameterDeclaration | undefined;
  /** The source's node for the name of a declaration in the tree. */
  sourceName: (name: ts.Node) => ts.Node | undefined;
  /** False under `removeComments`, where only tags are written. */
  keepsComments: boolean;
}

/**
 * Says what to write into a file's declarations.
 *
 *     export const f = (x = 2 * 3) => x;   ->   export declare const f: (/** @default 6 *\/ x?: number) => number;
 *     export const g = declared;           ->   export declare const g: /** @exactly *\/ typeof declared;
 */
export function planDeclarations(binder: Binder, file: ts.SourceFile, tree: DeclarationTree): Annotation[] {
  const { syntax } = binder.compiler;
  const functions = binder.publication.functionsIn(file);
  const mayHaveTags = new Set(binder.visibleSignatures(file));
  const annotations: Annotation[] = [];

  /** From the root to the node that is being visited. Nothing asks for another's parent. */
  const path: ts.Node[] = [];
  const parentOf = (node: ts.Node): ts.Node | undefined => path[path.lastIndexOf(node) - 1];
  // `export default make()` is declared through a variable that the compiler adds, and that no map leads back from.
  const [written, declared] = [file, tree.root].map((root) =>
    root.forEachChild((node) => (syntax.isExportAssignment(node) ? node.expression : undefined)),
  );
  const isAdded = (name: ts.Node): boolean =>
    written !== undefined &&
    !syntax.isIdentifier(written) &&
    path.some((node) => syntax.isVariableDeclaration(node) && node.name === name) &&
    keyText(syntax, name) === keyText(syntax, declared);
  const sourceName = (name: ts.Node): ts.Node | undefined => (isAdded(name) ? written : tree.sourceName(name));
  const inferred = new InferredSignatures(binder.compiler, parentOf, sourceName);

  /** A parameter of an inferred type has no source of its own, so the checker's type tells which it repeats. */
  const repeatedBy = (
    signature: ts.SignatureDeclaration,
    node: ts.ParameterDeclaration,
  ): ts.ParameterDeclaration | undefined => {
    const name = keyText(syntax, node.name);
    if (!node.questionToken || !binder.publication.parameterNames().has(name)) return undefined;
    const position = parametersOf(syntax, signature).indexOf(node);
    const sources = inferred
      .signaturesOf(signature)
      .flatMap((found) => binder.defaults.positionsOf(found).parameters[position]?.node ?? [])
      .filter((source) => keyText(syntax, source.name) === name);
    // Which member of a union this is cannot be told, so those with the name must agree.
    const published = (source: ts.ParameterDeclaration): string =>
      JSON.stringify([true, false].map((isProven) => binder.publication.tagsOf(source, isProven)));
    return sources.length === 1 || new Set(sources.map(published)).size === 1 ? sources[0] : undefined;
  };

  const annotate = (signature: ts.SignatureDeclaration, place: Place | undefined): void => {
    signature.parameters.forEach((node, position) => {
      const held = place && functions.get(placeKey(place));
      const source = tree.sourceOf(node) ?? held?.parameters[position] ?? repeatedBy(signature, node);
      if (!source || (!mayHaveTags.has(source.parent) && source.getSourceFile() === file)) return;
      const isInPlace = source.parent.parameters[position] === source;
      const tags = binder.publication.tagsOf(source, isInPlace && standsFor(syntax, signature, source.parent, held));
      const needsMark =
        tags.length > 0 && binder.publication.isUnbacked(source) && !readsAsContract(syntax, signature, parentOf);
      const notes = { prose: binder.rules.of(source).prose, keepsComments: tree.keepsComments };
      const comments = publishedComments(source, needsMark ? [UNBACKED_MARK, ...tags] : tags, notes);
      if (comments) annotations.push({ node, comments });
    });
  };

  const destructured = new Map<ts.Node, Place>();
  const search = (node: ts.Node): void => {
    path.push(node);
    if (isSignature(syntax, node)) annotate(node, undefined);
    node.forEachChild(search);
    path.pop();
  };
  const visit = (node: ts.Node, outer: Place | undefined): void => {
    if (!outer) return search(node);
    path.push(node);
    if (syntax.isVariableDeclaration(node)) {
      for (const [member, name] of boundMembers(syntax, node.name, node.type))
        destructured.set(member, [...outer, name]);
    }
    const place = destructured.get(node) ?? placeOf(syntax, node, outer);
    if (isSignature(syntax, node)) annotate(node, place);
    const isQuery = syntax.isTypeQueryNode(node) || (syntax.isImportTypeNode(node) && node.isTypeOf);
    if (isQuery && functions.has(placeKey(outer))) annotations.push({ node, comments: [EXACT_MARK] });
    node.forEachChild((child) => {
      if (!isSignature(syntax, node)) visit(child, place);
      else visit(child, place && child === node.type ? [...place, RESULT] : undefined);
    });
    path.pop();
  };
  // Places serve only to look up these functions, which most files lack.
  visit(tree.root, functions.size > 0 ? [] : undefined);
  return annotations;
}

/**
 * The members of a pattern's type, each with the variable that it becomes. Only TypeScript 7 keeps a pattern:
 *
 *     export declare const { send: post }: { send(tries?: number): void };
 */
function boundMembers(syntax: Syntax, pattern: ts.Node, type: ts.Node | undefined): [ts.Node, string][] {
  if (!type || !syntax.isObjectBindingPattern(pattern) || !syntax.isTypeLiteralNode(type)) return [];
  return pattern.elements.flatMap(({ propertyName, name, dotDotDotToken }): [ts.Node, string][] => {
    const key = dotDotDotToken ? undefined : keyText(syntax, propertyName ?? name);
    const members = type.members.filter((member) => key !== undefined && keyText(syntax, member.name) === key);
    return syntax.isIdentifier(name)
      ? members.map((member) => [member, name.text])
      : members.filter(syntax.isPropertySignature).flatMap((member) => boundMembers(syntax, name, member.type));
  });
}

/** Whether a reader takes a declared signature for one with no body, whose `@default` is no initializer in any case. */
function readsAsContract(syntax: Syntax, declared: ts.Node, parentOf: (node: ts.Node) => ts.Node | undefined): boolean {
  const kinds = syntax.SyntaxKind;
  const withBody = [kinds.FunctionDeclaration, kinds.MethodDeclaration, kinds.Constructor];
  if (withBody.includes(declared.kind)) return hasModifier(declared, kinds.AbstractKeyword);
  let holder = parentOf(declared);
  while (holder && (syntax.isTypeLiteralNode(holder) || syntax.isPropertySignature(holder))) holder = parentOf(holder);
  return !holder || !(syntax.isVariableDeclaration(holder) || syntax.isPropertyDeclaration(holder));
}

/** Whether a call through a declared signature is certain to mean the source's. */
function standsFor(
  syntax: Syntax,
  declared: ts.SignatureDeclaration,
  source: ts.SignatureDeclaration,
  held: ts.SignatureDeclaration | undefined,
): boolean {
  const role = roleOf(syntax, source);
  const isSameName = keyText(syntax, declared.name) === keyText(syntax, source.name);
  if (role === "contract" || source === held) return true;
  if (role === "constructor") return syntax.isConstructorDeclaration(declared) || held?.parent === source.parent;
  // An anonymous class is shown as a type literal, in which its methods are still its members.
  if (role === "member")
    return isSameName && (syntax.isMethodDeclaration(declared) || syntax.isMethodSignature(declared));
  return isSameName && syntax.isFunctionDeclaration(declared) && syntax.isFunctionDeclaration(source);
}

/** Nothing for a node that is not on the way to a value of its own, such as a union's member or a parameter. */
function placeOf(syntax: Syntax, node: ts.Node, outer: Place): Place | undefined {
  const kinds = syntax.SyntaxKind;
  const name = keyText(syntax, nameOf(node)) ?? "default";
  switch (node.kind) {
    case kinds.SourceFile:
    case kinds.ModuleBlock:
    case kinds.VariableStatement:
    case kinds.VariableDeclarationList:
    case kinds.TypeLiteral:
    case kinds.FunctionType:
    case kinds.ConstructorType:
    case kinds.CallSignature:
    case kinds.ConstructSignature:
      return outer;
    case kinds.ModuleDeclaration:
    case kinds.ClassDeclaration:
    case kinds.VariableDeclaration:
    case kinds.FunctionDeclaration:
    case kinds.PropertySignature:
    case kinds.MethodSignature:
      return [...outer, name];
    case kinds.PropertyDeclaration:
      return [...outer, isStatic(syntax, node) ? "static" : "prototype", name];
    default:
      return undefined;
  }
}
