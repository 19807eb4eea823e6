import type ts from "typescript";
import {
  type Call,
  type Compiler,
  type Signature,
  type Syntax,
  type Type,
  alternativesOf,
  isAccess,
  isClass,
  keyText,
  parametersOf,
  propertyType,
  unwrap,
} from "../compiler";
import { type ProgramFacts, isBuiltin, mayHoldFunction } from "../program";
import type { ConversionSite } from "./conversion-sites";

/** Lists the conversions for which the checker gives no contextual type, since the value has no place of its own. */
export class ImpliedConversions {
  private readonly syntax: Syntax;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
  }

  at(node: ts.Node): ConversionSite[] {
    const { syntax } = this;
    if (node.kind === syntax.SyntaxKind.Decorator) return this.ofDecorator(node as ts.Decorator);
    if (node.kind === syntax.SyntaxKind.ForOfStatement) return this.ofLoop(node as ts.ForOfStatement);
    if (syntax.isExportAssignment(node)) return this.ofDefaultExport(node);
    if (syntax.isNewExpression(node)) return this.ofSpreads(node);
    return syntax.isCallExpression(node)
      ? [...this.ofSpreads(node), ...this.ofReceiver(node), ...this.ofReflection(node)]
      : [];
  }

  /** What a decorator returns takes the place of a method or a class. For a field, it gives the value. */
  private ofDecorator({ expression, parent }: ts.Decorator): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    const resultsOf = (type: Type): Type[] =>
      alternativesOf(compiler, type).flatMap((one) => compiler.signaturesOf(one, "call").map((s) => s.returnType()));
    const isField = syntax.isPropertyDeclaration(parent);
    if (!isField && !isClass(syntax, parent) && !syntax.isMethodDeclaration(parent)) return [];
    const target = isClass(syntax, parent) ? compiler.staticTypeOf(parent) : compiler.typeAt(parent);
    const results = resultsOf(compiler.typeAt(expression));
    return (isField ? results.flatMap(resultsOf) : results).flatMap((source) => site(expression, source, target));
  }

  /** `for (current of list)` assigns to a variable that has a type already. */
  private ofLoop({ initializer, expression }: ts.ForOfStatement): ConversionSite[] {
    const { compiler } = this.facts;
    const entity = this.syntax.isIdentifier(initializer) ? compiler.entityAt(initializer) : undefined;
    const target = entity
      ? compiler.typeOf(entity)
      : isAccess(this.syntax, initializer) && compiler.typeAt(initializer);
    // `let current;` takes the type of each value that it is given.
    return target && compiler.shapeOf(target).kind !== "any"
      ? site(expression, elementOf(compiler, expression), target)
      : [];
  }

  /** TypeScript gives `export default table.key` the type `any`, where only an index signature has that key. */
  private ofDefaultExport({ expression, parent }: ts.ExportAssignment): ConversionSite[] {
    const { compiler } = this.facts;
    const module = this.syntax.isPropertyAccessExpression(expression) ? compiler.entityAt(parent) : undefined;
    const exported = module && compiler.exportsOf(module).find(({ name }) => name === "default");
    const target = exported && compiler.typeOf(exported.entity);
    return target && compiler.shapeOf(target).kind === "any" ? [{ value: expression, target, kind: "written" }] : [];
  }

  private ofSpreads(call: Call): ConversionSite[] {
    const { compiler } = this.facts;
    const written = call.arguments ?? [];
    const signature = written.some(this.syntax.isSpreadElement) ? compiler.signatureAt(call) : undefined;
    if (!signature?.declaration) return [];
    const kind = signature.declaration.getSourceFile().isDeclarationFile ? "foreign" : "written";
    let position = 0;
    return written.flatMap((argument) => {
      if (!this.syntax.isSpreadElement(argument)) return (position++, []);
      const shape = compiler.shapeOf(compiler.typeAt(argument.expression));
      const elements = shape.kind === "tuple" ? shape.elements : [elementOf(compiler, argument.expression)];
      return elements.flatMap((source) => site(argument, source, this.parameterAt(signature, position++), kind));
    });
  }

  /** A rest parameter stands for each of its elements. */
  private parameterAt(signature: Signature, position: number): Type | undefined {
    const { compiler } = this.facts;
    const parameters = signature.declaration ? parametersOf(this.syntax, signature.declaration) : [];
    const last = parameters.length - 1;
    if (position < last || !parameters[last]?.dotDotDotToken) return signature.parameterType(position);
    const rest = signature.parameterType(last);
    const shape = rest && compiler.shapeOf(rest);
    return shape?.kind === "tuple" ? shape.elements[position - last] : shape?.kind === "array" ? shape.element : rest;
  }

  /** A function that declares `this` knows its receiver by that type. */
  private ofReceiver(call: ts.CallExpression): ConversionSite[] {
    const { compiler } = this.facts;
    const callee = unwrap(this.syntax, call.expression);
    if (!isAccess(this.syntax, callee)) return [];
    const [declaration] = compiler.resolve([call]);
    const first = declaration?.parameters[0];
    if (!first?.type || first.name.getText() !== "this" || first.getSourceFile().isDeclarationFile) return [];
    return site(callee.expression, compiler.typeAt(callee.expression), compiler.typeAt(first.type));
  }

  /** `Object.assign`, `defineProperty` and `Reflect.set` store values under the types that the object has for them. */
  private ofReflection(call: ts.CallExpression): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    const callee = call.expression;
    const [receiver, ...rest] = call.arguments;
    if (!receiver || !syntax.isPropertyAccessExpression(callee)) return [];
    const method = callee.name.text;
    if (!/^(assign|defineProperty|set)$/.test(method) || !isBuiltin(compiler, callee.expression)) return [];
    const owner = compiler.typeAt(receiver);
    if (method === "assign") {
      return rest
        .filter((value) => mayHoldFunction(syntax, value))
        .flatMap((value) =>
          alternativesOf(compiler, compiler.typeAt(value))
            .flatMap((type) => compiler.propertiesOf(type))
            .flatMap(({ name }) => this.ofStored(value, name, propertyType(compiler, owner, name))),
        );
    }
    const [key, given] = rest;
    if (!key || !given) return [];
    const name = compiler.keyOf(compiler.typeAt(key));
    // A key that no type names may be any of the object's.
    const names = name === undefined ? compiler.propertiesOf(owner).map((property) => property.name) : [name];
    return names.flatMap((one) => {
      const target = propertyType(compiler, owner, one);
      if (method !== "set") return this.ofStored(given, "value", target);
      return target ? { value: given, target, kind: "foreign" } : [];
    });
  }

  /** A property that is written out is taken as an expression, since its type may hide the branches of a choice. */
  private ofStored(holder: ts.Expression, name: string, target: Type | undefined): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    const property =
      syntax.isObjectLiteralExpression(holder) && holder.properties.find((one) => keyText(syntax, one.name) === name);
    if (target && property && syntax.isPropertyAssignment(property))
      return [{ value: property.initializer, target, kind: "foreign" }];
    return site(holder, propertyType(compiler, compiler.typeAt(holder), name), target);
  }
}

/** What a spread or a loop takes out of a value. */
export function elementOf(compiler: Compiler, iterable: ts.Expression): Type | undefined {
  const type = compiler.typeAt(iterable);
  return compiler.indexTypeOf(type, "number") ?? compiler.typeArgumentsOf(type)[0];
}

function site(
  value: ts.Node,
  source: Type | undefined,
  target: Type | undefined,
  kind: ConversionSite["kind"] = "foreign",
): ConversionSite[] {
  return source && target ? [{ value, source, target, kind }] : [];
}
