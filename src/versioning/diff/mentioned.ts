// Some types have members only once a caller fills them in, so no step leads there. They are still written
// in a declaration that an export mentions, and are compared by the names around them.
import type ts from "typescript";
import { type Entity, isSignature, nameOf, walk } from "../../compiler";
import { namesAround } from "../surface/naming";
import { entityOfModule } from "../surface/roots";
import type { Surface } from "../surface/surface";

export interface Mentioned {
  entry: string;
  /** As in `Client.send`. */
  name: string;
  declaration: ts.SignatureDeclaration;
}

/** The signatures in what these entries export, and in each declaration that those mention in turn. */
export function mentionedSignatures({ compiler, roots, offered }: Surface, entries: readonly string[]): Mentioned[] {
  const { syntax } = compiler;
  const found: Mentioned[] = [];
  const met = new Set<ts.Node | Entity>();
  const isNew = (one: ts.Node | Entity): boolean => met.size < met.add(one).size;
  for (const entry of entries) {
    const { modules = [], globals = [] } = roots.get(entry) ?? {};
    const pending = [...modules.map((one) => entityOfModule(compiler, one)), ...globals.map(({ entity }) => entity)];
    for (const entity of pending) {
      if (!entity || !isNew(entity)) continue;
      for (const declaration of compiler.declarationsOf(entity).filter((node) => offered.has(node.getSourceFile()))) {
        if (syntax.isSourceFile(declaration) || syntax.isModuleDeclaration(declaration)) {
          for (const exported of compiler.exportsOf(entity)) pending.push(exported.entity);
          continue;
        }
        walk(declaration, (node) => {
          if (isSignature(syntax, node) && isNew(node))
            found.push({ entry, name: namesAround(syntax, node), declaration: node });
          const { typeName, exprName, qualifier } = node as {
            [key in "typeName" | "exprName" | "qualifier"]?: ts.Node;
          };
          const isBase = node.kind === syntax.SyntaxKind.ExpressionWithTypeArguments;
          const name = isBase
            ? (node as ts.ExpressionWithTypeArguments).expression
            : (typeName ?? exprName ?? qualifier);
          if (name) pending.push(compiler.entityAt((name as ts.QualifiedName).right ?? nameOf(name) ?? name));
        });
      }
    }
  }
  return found;
}
