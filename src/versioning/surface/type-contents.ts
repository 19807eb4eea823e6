import type ts from "typescript";
import { memoize } from "../../base";
import { type Compiler, type Entity, type Property, type Type, isClass } from "../../compiler";
import type { Overload } from "./place";
import { writtenBounds } from "./written-bounds";

const HOLDERS = ["object", "intersection", "array", "tuple"];

/** What each type and module holds of some files' declarations. Each answer is worked out once. */
export class TypeContents {
  constructor(
    private readonly compiler: Compiler,
    private readonly offered: ReadonlySet<ts.SourceFile>,
  ) {}

  /** What a value of a type can be, without the primitives and the type parameters, which lead nowhere. */
  readonly holdersOf = memoize((type: Type): Type[] =>
    writtenBounds(this.compiler, type).filter((one) => HOLDERS.includes(this.compiler.shapeOf(one).kind)),
  );

  mayBeConstant(type: Type): boolean {
    return ["literal", "null"].includes(this.compiler.shapeOf(type).kind);
  }

  /** `Box<T>` for `Box<string>`: it has the same declarations, and a large package has thousands of instances. */
  readonly declaredForm = memoize((type: Type): Type => {
    const { compiler } = this;
    const { syntax } = compiler;
    if (this.isList(type)) return type;
    const generic = compiler
      .declarationsOfType(type)
      .find((node) => isClass(syntax, node) || syntax.isInterfaceDeclaration(node));
    return generic && compiler.typeArgumentsOf(type).length > 0 ? compiler.typeAt(generic) : type;
  });

  ownDeclarationsOf(type: Type): ts.Node[] {
    const declarations = this.partsOf(type).flatMap((part) => this.compiler.declarationsOfType(part));
    return [...new Set(declarations)].filter((node) => this.compiler.originOf(node.getSourceFile()) !== "builtin");
  }

  /** A type's arguments, or a list's elements. */
  argumentsOf(type: Type): { step: string; type: Type }[] {
    const shape = this.compiler.shapeOf(type);
    if (shape.kind === "array") return [{ step: "[]", type: shape.element }];
    if (shape.kind === "tuple") return shape.elements.map((type, index) => ({ step: `.${index}`, type }));
    return this.partsOf(type).flatMap((part) =>
      this.compiler.typeArgumentsOf(part).map((type, index) => ({ step: `<${index}>`, type })),
    );
  }

  indexedBy(type: Type): Type | undefined {
    if (this.isList(type)) return undefined;
    return this.compiler.indexTypeOf(type, "string") ?? this.compiler.indexTypeOf(type, "number");
  }

  readonly exportsOf = memoize((entity: Entity): Property[] => {
    const { compiler } = this;
    const { syntax } = compiler;
    const isModule = (node: ts.Node): boolean => syntax.isSourceFile(node) || syntax.isModuleDeclaration(node);
    if (!compiler.declarationsOf(entity).some(isModule)) return [];
    return compiler.exportsOf(entity).filter((one) => one.name !== "prototype" && this.isOffered(one.entity));
  });

  readonly membersOf = memoize((type: Type): { step: string; entity: Entity; isInherited: boolean }[] => {
    const { compiler } = this;
    if (this.isList(type)) return [];
    const owners = compiler.declarationsOfType(type);
    return compiler
      .propertiesOf(type)
      .filter(({ name, entity }) => name !== "prototype" && !name.startsWith("__#") && this.isOffered(entity))
      .map(({ name, entity }) => ({
        // The checker numbers symbol keys in the order that it meets them.
        step: `.${name.replace(/^__@(.*)@\d+$/, "[$1]")}`,
        entity,
        isInherited: !compiler.declarationsOf(entity).some(({ parent }) => owners.includes(parent)),
      }));
  });

  readonly overloadsOf = memoize((type: Type): Overload[] =>
    (this.isList(type) ? [] : (["call", "construct"] as const)).flatMap((kind) => {
      const siblings = this.compiler.signaturesOf(type, kind);
      return siblings.flatMap((signature) => {
        const { declaration } = signature;
        return declaration && this.offered.has(declaration.getSourceFile())
          ? { kind, declaration, signature, siblings }
          : [];
      });
    }),
  );

  private isList(type: Type): boolean {
    return ["array", "tuple"].includes(this.compiler.shapeOf(type).kind);
  }

  private partsOf(type: Type): readonly Type[] {
    const shape = this.compiler.shapeOf(type);
    return shape.kind === "intersection" ? shape.parts : [type];
  }

  /** A mapped type's property may have no declaration. */
  private isOffered(entity: Entity): boolean {
    const declarations = this.compiler.declarationsOf(entity);
    return declarations.length === 0 || declarations.some((node) => this.offered.has(node.getSourceFile()));
  }
}
