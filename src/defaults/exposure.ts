import type ts from "typescript";
import { memoize } from "../base";
import { bodyOf, hasModifier, nameOf } from "../compiler";
import type { ProgramFacts } from "../program";

/** Tells which signatures other packages can see. */
export class Exposure {
  constructor(private readonly facts: ProgramFacts) {}

  isExported(signature: ts.SignatureDeclaration): boolean {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const kinds = syntax.SyntaxKind;
    const file = signature.getSourceFile();
    for (let node: ts.Node = signature; !syntax.isSourceFile(node); node = node.parent) {
      const { parent } = node;
      const name = nameOf(node);
      const isPrivate = hasModifier(node, kinds.PrivateKeyword) || (name && syntax.isPrivateIdentifier(name));
      if (isPrivate || (bodyOf(parent) === node && !syntax.isModuleDeclaration(parent))) return false;
      // What a call or a `let` holds is not provably this function, and is not published as it.
      if (syntax.isCallExpression(parent) || syntax.isConditionalExpression(parent) || syntax.isNewExpression(parent))
        return false;
      if (syntax.isVariableDeclaration(parent) && parent.initializer === node) {
        if (parent.type || (parent.parent.flags & syntax.NodeFlags.Const) === 0) return false;
      }
      if (syntax.isModuleBlock(parent) && !hasModifier(node, kinds.ExportKeyword) && !file.isDeclarationFile)
        return false;
      if (this.exported(file).has(node)) return true;
    }
    return !compiler.isModule(file);
  }

  private readonly exported = memoize((file: ts.SourceFile): ReadonlySet<ts.Node> => {
    const { compiler, definitions } = this.facts;
    const module = compiler.entityAt(file);
    const entities = module ? compiler.exportsOf(module).map(({ entity }) => entity) : [];
    return new Set(
      entities.flatMap((entity) => [...compiler.declarationsOf(entity), definitions.ofEntity(entity)?.node ?? file]),
    );
  });
}
