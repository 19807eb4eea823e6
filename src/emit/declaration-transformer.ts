import type ts from "typescript";
import type { Binder } from "../binding";
import type { TypeScript } from "../compiler/classic";
import { planDeclarations } from "./declaration-plan";

/** Writes each bindable default into the declarations, as a tag on its parameter. */
export function createDeclarationTransformer(
  typescript: TypeScript,
  binder: () => Binder,
): ts.TransformerFactory<ts.SourceFile | ts.Bundle> {
  return (context) => {
    const { factory } = context;
    const keepsComments = !context.getCompilerOptions().removeComments;

    /** A parameter in an inferred type is new, but its name is a copy of the source's. */
    const sourceOf = (parameter: ts.ParameterDeclaration): ts.ParameterDeclaration | undefined =>
      [
        typescript.getOriginalNode(parameter),
        typescript.getOriginalNode(parameter.name).parent as ts.Node | undefined,
      ].find(
        (node): node is ts.ParameterDeclaration => node !== undefined && typescript.isParameter(node) && isParsed(node),
      );

    const sourceName = (name: ts.Node): ts.Node | undefined => {
      const original = typescript.getOriginalNode(name);
      return isParsed(original) ? original : undefined;
    };

    const annotateFile = (root: ts.SourceFile): ts.SourceFile => {
      const file = typescript.getOriginalNode(root, typescript.isSourceFile);
      const plan = planDeclarations(binder(), file, {
        root: contentsOf(typescript, root),
        sourceOf,
        sourceName,
        keepsComments,
      });
      if (plan.length === 0) return root;
      const comments = new Map(plan.map((annotation) => [annotation.node, annotation.comments]));
      const visit = (node: ts.Node): ts.Node => {
        const visited = typescript.visitEachChild(node, visit, context);
        const wanted = comments.get(node);
        if (!wanted) return visited;
        return keepsComments
          ? withComments(typescript, visited, wanted)
          : withCommentsAsText(typescript, visited, wanted, file);
      };
      return typescript.visitEachChild(root, visit, context);
    };
    return (node) =>
      typescript.isBundle(node) ? factory.updateBundle(node, node.sourceFiles.map(annotateFile)) : annotateFile(node);
  };
}

/** Under `outFile`, TypeScript wraps each module's declarations in a `declare module "name"` of its own making. */
function contentsOf(typescript: TypeScript, root: ts.SourceFile): ts.SourceFile | ts.ModuleBlock {
  const [first] = root.statements;
  const isWrapper =
    first && typescript.isModuleDeclaration(first) && typescript.isStringLiteral(first.name) && !isParsed(first.name);
  return isWrapper && first.body && typescript.isModuleBlock(first.body) ? first.body : root;
}

function isParsed(node: ts.Node): boolean {
  return node.pos >= 0 && (node.parent as ts.Node | undefined) !== undefined;
}

function withComments(typescript: TypeScript, node: ts.Node, comments: readonly string[]): ts.Node {
  const { factory } = typescript;
  // Nodes may be the source's own, so the comments go on a copy. With no range, it prints none of the source's.
  let copy: ts.Node;
  if (typescript.isParameter(node)) {
    const name = typescript.setSourceMapRange(copyName(typescript, node.name), typescript.getSourceMapRange(node.name));
    copy = factory.createParameterDeclaration(node.modifiers, node.dotDotDotToken, name, node.questionToken, node.type);
  } else if (typescript.isImportTypeNode(node)) {
    copy = factory.createImportTypeNode(node.argument, node.attributes, node.qualifier, node.typeArguments, true);
  } else {
    const { exprName, typeArguments } = node as ts.TypeQueryNode;
    copy = factory.createTypeQueryNode(exprName, typeArguments);
  }
  typescript.setSourceMapRange(copy, typescript.getSourceMapRange(node));
  const kind = typescript.SyntaxKind.MultiLineCommentTrivia;
  return comments.reduce(
    (result, text) => typescript.addSyntheticLeadingComment(result, kind, text.slice(2, -2)),
    copy,
  );
}

function copyName({ factory, isIdentifier, isObjectBindingPattern }: TypeScript, name: ts.BindingName): ts.BindingName {
  if (isIdentifier(name)) return factory.createIdentifier(name.text);
  return isObjectBindingPattern(name)
    ? factory.createObjectBindingPattern(name.elements)
    : factory.createArrayBindingPattern(name.elements);
}

/** `removeComments` drops synthetic comments too, but a name is printed as it is. */
function withCommentsAsText(
  typescript: TypeScript,
  node: ts.Node,
  comments: readonly string[],
  file: ts.SourceFile,
): ts.Node {
  const { factory } = typescript;
  const prefixed = (inner: ts.Node): ts.Identifier => {
    const printed = typescript
      .createPrinter({ removeComments: true })
      .printNode(typescript.EmitHint.Unspecified, inner, file);
    const name = factory.createIdentifier([...comments, printed].join(" "));
    return typescript.setSourceMapRange(name, typescript.getSourceMapRange(inner));
  };
  if (!typescript.isParameter(node)) return factory.createTypeReferenceNode(prefixed(node));
  const { modifiers, dotDotDotToken, name, questionToken, type } = node;
  return factory.updateParameterDeclaration(
    node,
    modifiers,
    dotDotDotToken,
    prefixed(name),
    questionToken,
    type,
    undefined,
  );
}
