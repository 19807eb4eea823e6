import path from "node:path";
import type ts from "typescript";
import {
  type Call,
  type Compiler,
  type Syntax,
  enclosing,
  isAccess,
  isClass,
  isFunctionValue,
  keyText,
  nameOf,
  outermost,
  skipParentheses,
  unwrap,
} from "../compiler";
import type { Constant } from "../constants";
import type { CallerRule } from "../defaults/parameter-rules";
import type { Options } from "./options";
import { type Position, writtenName, writtenPosition } from "./written-places";

/** A call, and what it writes for each parameter. */
export interface CallSite {
  call: Call;
  /** For a macro's call, what stands for the callee. */
  macro?: { callee: ts.Expression; constructs: boolean };
  argumentAt(position: number): ts.Expression | undefined;
}

/** What a caller tag passes at a call. Nothing means that the tag has no answer there. */
export function callerValue(
  compiler: Compiler,
  options: Options,
  rule: CallerRule,
  site: CallSite,
): Constant | undefined {
  const { syntax } = compiler;
  const call = compiler.writtenCalls?.get(site.call) ?? site.call;
  const file = call.getSourceFile();
  const argument = typeof rule.subject === "number" ? site.argumentAt(rule.subject) : undefined;
  switch (rule.tag) {
    case "callerFilePath":
      return filePath(compiler, file, options);
    case "callerLineNumber":
      return positionOf(syntax, call).line;
    case "callerColumnNumber":
      return positionOf(syntax, call).column;
    case "callerMemberName":
      return memberName(syntax, call);
    case "callerTypeName":
      return typeName(syntax, call);
    case "callerLocation":
      return location(compiler, options, call);
    case "callerArgumentExpression":
      return argumentText(
        syntax,
        rule.subject === "this" ? receiverOf(syntax, site, call) : counterpart(argument, site.call, call),
      );
    case "callerSupplied":
      return argument !== undefined;
  }
}

/** A key with no answer is left out. */
function location(compiler: Compiler, options: Options, call: Call): Constant {
  const { syntax } = compiler;
  const entries = Object.entries({
    file: filePath(compiler, call.getSourceFile(), options),
    ...positionOf(syntax, call),
    member: memberName(syntax, call),
    type: typeName(syntax, call),
  });
  return new Map(entries.flatMap(([key, value]) => (value === undefined ? [] : [[key, value] as const])));
}

/** The `order.box` of `order.box.check()`, in the call as it was written. */
function receiverOf(syntax: Syntax, { call, macro }: CallSite, written: Call): ts.Expression | undefined {
  if (macro?.constructs ?? syntax.isNewExpression(call)) return undefined;
  const callee = unwrap(syntax, counterpart(macro?.callee, call, written) ?? written.expression);
  return isAccess(syntax, callee) ? callee.expression : undefined;
}

function filePath(compiler: Compiler, file: ts.SourceFile, options: Options): string {
  return options.filePaths === "absolute"
    ? path.resolve(compiler.projectFolder, writtenName(file)).replaceAll(path.sep, "/")
    : compiler.relativePath(writtenName(file));
}

function positionOf(syntax: Syntax, call: Call): Position {
  const file = call.getSourceFile();
  const position = syntax.isNewExpression(call) ? call.getStart(file) : call.arguments.pos - 1;
  return writtenPosition(file, position);
}

/** What stands in the written call where a node stands in the call that another plugin made of it. */
function counterpart<Node extends ts.Node>(node: Node | undefined, call: Call, written: Call): Node | undefined {
  if (!node || call === written) return node;
  const childrenOf = (parent: ts.Node): ts.Node[] => {
    const children: ts.Node[] = [];
    parent.forEachChild((child) => void children.push(child));
    return children;
  };
  const find = (one: ts.Node): ts.Node | undefined => {
    if (one === call) return written;
    const parent = one.parent as ts.Node | undefined;
    const other = parent && find(parent);
    if (!parent || other?.kind !== parent.kind) return undefined;
    // Counted from the end, since type arguments may have been stripped.
    const siblings = childrenOf(parent);
    return childrenOf(other).at(siblings.indexOf(one) - siblings.length);
  };
  return (find(node) as Node | undefined) ?? node;
}

function memberName(syntax: Syntax, call: Call): string | undefined {
  let outermostName: string | undefined;
  for (let child: ts.Node = call, node = call.parent; !syntax.isSourceFile(node); child = node, node = node.parent) {
    const name = nameOf(node);
    // A computed name is evaluated outside the member that it names.
    if (child === name) continue;
    if (isMember(syntax, node, child)) {
      if (syntax.isConstructorDeclaration(node)) return "constructor";
      return name && (keyText(syntax, name) ?? sourceText(name));
    }
    const isFunction = syntax.isFunctionDeclaration(node) || syntax.isFunctionExpression(node);
    if (isFunction || isTopLevelVariable(syntax, node)) outermostName = keyText(syntax, name) ?? outermostName;
  }
  return outermostName;
}

function isMember(syntax: Syntax, node: ts.Node, child: ts.Node): boolean {
  const { parent } = node;
  if (isClass(syntax, parent)) return nameOf(node) !== undefined || syntax.isConstructorDeclaration(node);
  if (!syntax.isObjectLiteralExpression(parent)) return false;
  return syntax.isPropertyAssignment(node)
    ? isFunctionValue(syntax, unwrap(syntax, child as ts.Expression))
    : nameOf(node) !== undefined;
}

function isTopLevelVariable(syntax: Syntax, node: ts.Node): boolean {
  if (!syntax.isVariableDeclaration(node) || !syntax.isVariableStatement(node.parent.parent)) return false;
  const scope = node.parent.parent.parent;
  return syntax.isSourceFile(scope) || syntax.isModuleBlock(scope);
}

function typeName(syntax: Syntax, call: Call): string | undefined {
  const owner = enclosing(call, (node) => isClass(syntax, node));
  if (!owner) return undefined;
  // `const Cart = class {}` is called Cart.
  const value = outermost(syntax, owner);
  const isHeld = (value.parent as { initializer?: ts.Node }).initializer === value;
  return keyText(syntax, nameOf(owner) ?? (isHeld ? nameOf(value.parent) : undefined));
}

function argumentText(syntax: Syntax, argument: ts.Expression | undefined): string | undefined {
  return argument && sourceText(skipParentheses(syntax, argument));
}

/** A checkout's line ends must not change the output. */
function sourceText(node: ts.Node): string {
  return node.getText().replace(/\r\n?/g, "\n");
}
