import type ts from "typescript";
import type { CallBinding, MacroImport } from "../binding";
import { type Call, firstAtOrAfter, walk } from "../compiler";
import type { TypeScript } from "../compiler/classic";
import { literalNode } from "./literal-nodes";
import { expandMacro, withoutMacros } from "./macro-nodes";

/** As much of a file's bindings as is written into it. */
export interface FileEdits {
  calls: CallEdit[];
  macroImports: MacroImport[];
}

type CallEdit = Pick<CallBinding, "site" | "added" | "expansion">;

/**
 * Writes the bound values into the syntax tree.
 *
 *     greet("Ada")   ->   greet("Ada", "Hello")
 *
 * Bindings are made on the source as written. Another transformer may have run first, so a call is
 * matched through its original node, and only while it still has that callee and as many arguments.
 */
export function createCallTransformer(
  typescript: TypeScript,
  binder: () => { bindFile(file: ts.SourceFile): FileEdits },
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const source = typescript.getOriginalNode(file, typescript.isSourceFile);
    const { calls, macroImports } = binder().bindFile(source);
    const bindings = calls.filter(({ added, expansion }) => expansion ?? added.length > 0);
    if (bindings.length + macroImports.length === 0) return file;
    const bySite = new Map(bindings.map((binding) => [`${binding.site.start}:${binding.site.end}`, binding]));
    const starts = bindings.map(({ site }) => ({ pos: site.start }));
    const isUntouched = file === source;
    const holdsSite = ({ pos, end }: ts.Node): boolean => (starts[firstAtOrAfter(starts, pos)]?.pos ?? end) < end;

    const unexpanded = new Set(bindings.filter(({ expansion }) => expansion));

    const bindingOf = (call: Call): CallEdit | undefined => {
      const original = typescript.getOriginalNode(call) as Call;
      if (original.kind !== call.kind || original.pos < 0 || original.getSourceFile() !== source) return undefined;
      const isSameCall =
        (call.arguments?.length ?? 0) === (original.arguments?.length ?? 0) &&
        isSameCallee(typescript, call.expression, original.expression);
      return isSameCall ? bySite.get(`${original.getStart(source)}:${original.end}`) : undefined;
    };

    const visit = (node: ts.Node): ts.Node => {
      if (isUntouched && !holdsSite(node)) return node;
      if (typescript.isBinaryExpression(node)) return visitOperands(node);
      const visited = typescript.visitEachChild(node, visitOrErase, context);
      const binding = typescript.isCallOrNewExpression(node) ? bindingOf(node) : undefined;
      if (binding?.expansion) {
        const expanded = expandMacro(typescript, context.factory, visited as ts.CallExpression, binding.expansion);
        if (expanded) unexpanded.delete(binding);
        return expanded ?? visited;
      }
      return binding ? withArguments(typescript, context.factory, visited as Call, binding) : visited;
    };
    const visitOrErase = (node: ts.Node): ts.Node | undefined => {
      const call = typescript.isExpressionStatement(node) ? node.expression : undefined;
      return call && typescript.isCallExpression(call) && bindingOf(call)?.expansion?.statement
        ? undefined
        : visit(node);
    };
    /** `a + b + c + ...` nests to the left, in generated code deeper than the call stack allows. */
    const visitOperands = (outer: ts.BinaryExpression): ts.Expression => {
      const chain = [outer];
      for (let { left } = outer; typescript.isBinaryExpression(left); left = left.left) chain.push(left);
      return chain.reduceRight(
        (left, node) =>
          context.factory.updateBinaryExpression(node, left, node.operatorToken, visit(node.right) as ts.Expression),
        visit((chain.at(-1) ?? outer).left) as ts.Expression,
      );
    };
    const visitStatement = (node: ts.Node): ts.Node => {
      const change = macroImports.find(({ statement }) => statement.end === typescript.getOriginalNode(node).end);
      const isModuleStatement =
        typescript.isImportDeclaration(node) ||
        typescript.isExportDeclaration(node) ||
        typescript.isImportEqualsDeclaration(node);
      return change && isModuleStatement ? withoutMacros(typescript, context, node, change) : node;
    };
    const bound = typescript.visitEachChild(file, visitOrErase, context);
    // A macro that another transformer has rebuilt keeps its import, and so throws an error that says it was not compiled.
    if (macroImports.length === 0 || mentionsAny(typescript, bound, source, unexpanded)) return bound;
    return typescript.visitEachChild(bound, visitStatement, context);
  };
}

/** Whether a file still uses the name that one of these calls starts with. Another transformer may have dropped them. */
function mentionsAny(
  typescript: TypeScript,
  file: ts.SourceFile,
  source: ts.SourceFile,
  calls: ReadonlySet<CallEdit>,
): boolean {
  if (calls.size === 0) return false;
  const names = [...calls].map(({ site }) => /[\p{ID_Continue}$]+/u.exec(source.text.slice(site.start, site.end))?.[0]);
  let found = false;
  walk(file, (node) => {
    found ||= typescript.isIdentifier(node) && names.includes(node.text);
    return !found && !typescript.isImportDeclaration(node) && !typescript.isImportEqualsDeclaration(node);
  });
  return found;
}

function isSameCallee(typescript: TypeScript, current: ts.Expression, original: ts.Expression): boolean {
  if (current === original) return true;
  if (typescript.isIdentifier(current)) return typescript.isIdentifier(original) && current.text === original.text;
  if (typescript.getOriginalNode(current) !== original) return false;
  if (!typescript.isPropertyAccessExpression(current) || !typescript.isPropertyAccessExpression(original)) return true;
  return current.name.text === original.name.text && isSameCallee(typescript, current.expression, original.expression);
}

function withArguments(typescript: TypeScript, factory: ts.NodeFactory, call: Call, { added }: CallEdit): Call {
  const list = factory.createNodeArray([
    ...(call.arguments ?? []),
    ...added.map((value) => literalNode(factory, value)),
  ]);
  // The list's range is where the printer looks for the comments around the arguments.
  typescript.setTextRange(list, call.arguments);
  if (call.arguments?.length === 0 && list[0])
    typescript.setCommentRange(list[0], { pos: call.arguments.pos, end: -1 });
  return typescript.isNewExpression(call)
    ? factory.updateNewExpression(call, call.expression, call.typeArguments, list)
    : factory.updateCallExpression(call, call.expression, call.typeArguments, list);
}
