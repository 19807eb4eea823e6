import path from "node:path";
import type ts from "typescript";
import { createRelativePaths } from "../base";
import { resolveInPackage } from "./classic-resolution";
import {
  Call,
  type Compiler,
  type Deferred,
  type Entity,
  type FileOrigin,
  type Property,
  type Revision,
  type Signature,
  type Type,
  type TypeShape,
} from "./compiler";
import { createRevisedChecker, hasSyntaxErrors } from "./internals";
import { type PackageImport, type Resolution, resolutionIn } from "./package-imports";
import { genericShape, shapeOfFlags } from "./shapes";

export type TypeScript = typeof ts;

const wrapType = (type: ts.Type): Type => type as unknown as Type;
const unwrapType = (type: Type): ts.Type => type as unknown as ts.Type;
const unwrapEntity = (entity: Entity): ts.Symbol => entity as unknown as ts.Symbol;

/** The adapter for TypeScript 5 and 6, whose checker runs in this process. */
export class ClassicCompiler implements Compiler {
  readonly projectFolder: string;
  readonly strictNullChecks: boolean;
  readonly emitsDeclarations: boolean;
  readonly checksJavaScript: boolean;
  readonly relativePath: (fileName: string) => string;
  private readonly roots: ReadonlySet<ts.SourceFile | undefined>;

  constructor(
    readonly syntax: TypeScript,
    private readonly program: ts.Program,
    private readonly checker: ts.TypeChecker = program.getTypeChecker(),
  ) {
    const { configFilePath, declaration, composite, checkJs } = program.getCompilerOptions();
    this.emitsDeclarations = declaration === true || composite === true;
    this.checksJavaScript = checkJs === true;
    const folder = typeof configFilePath === "string" ? path.dirname(configFilePath) : ".";
    this.projectFolder = path.resolve(program.getCurrentDirectory(), folder).replaceAll(path.sep, "/");
    this.relativePath = createRelativePaths(this.projectFolder);
    this.strictNullChecks = !checker.isTypeAssignableTo(checker.getNullType(), checker.getStringType());
    this.roots = new Set(program.getRootFileNames().map((name) => program.getSourceFile(name)));
  }

  files(libraryText: RegExp): readonly ts.SourceFile[] {
    return this.program.getSourceFiles().filter((file) => {
      if (!file.isDeclarationFile) return !file.fileName.endsWith(".json");
      const origin = this.originOf(file);
      return origin === "project" || (origin === "library" && libraryText.test(file.text));
    });
  }

  originOf(file: ts.SourceFile): FileOrigin {
    if (this.program.isSourceFileDefaultLibrary(file)) return "builtin";
    if (this.program.isSourceFileFromExternalLibrary(file)) return "library";
    // A declaration file that is only imported is another project's output.
    return !file.isDeclarationFile || this.roots.has(file) ? "project" : "library";
  }

  isModule(file: ts.SourceFile): boolean {
    return this.syntax.isExternalModule(file);
  }

  parse(text: string): ts.SourceFile | undefined {
    const file = this.syntax.createSourceFile("tag.ts", text, this.syntax.ScriptTarget.Latest, true);
    return hasSyntaxErrors(file) ? undefined : file;
  }

  revise(texts: ReadonlyMap<ts.SourceFile, string>, read: (written: ts.SourceFile, revision: Revision) => void): void {
    const { files, checker } = createRevisedChecker(this.syntax, this.program, texts);
    const compiler = new ClassicCompiler(this.syntax, this.program, checker);
    for (const [written, file] of files) {
      const errors = checker
        .getDiagnostics(file)
        .filter(({ category }) => category === this.syntax.DiagnosticCategory.Error)
        .map(({ start = 0, length = 0, code, messageText }) => {
          const message = typeof messageText === "string" ? messageText : messageText.messageText;
          return { start, end: start + length, code, message };
        });
      read(written, { compiler, file, errors });
    }
  }

  readonly hasSyntaxErrors = hasSyntaxErrors;

  resolutionIn({ fileName }: ts.SourceFile): Resolution {
    return resolutionIn(fileName, this.program.getCompilerOptions(), parseInt(this.syntax.version) >= 6);
  }

  resolveInPackage(folder: string, imports: readonly PackageImport[]): (string | undefined)[] {
    return resolveInPackage(this.syntax, folder, imports);
  }

  entityAt(node: ts.Node): Entity | undefined {
    const parent = node.parent as ts.Node | undefined;
    const isShorthand = parent && this.syntax.isShorthandPropertyAssignment(parent) && parent.name === node;
    return this.entity(
      isShorthand ? this.checker.getShorthandAssignmentValueSymbol(parent) : this.checker.getSymbolAtLocation(node),
    );
  }

  expectEntities(): void {
    // A question costs no more than a function call.
  }

  expectTypes(): void {
    // As for entities.
  }

  expectStaticTypes(): void {
    // As for entities.
  }

  expectContexts(): void {
    // As for entities.
  }

  entityNamed(name: string, scope: ts.Node): Entity | undefined {
    return this.entity(this.checker.resolveName(name, scope, this.syntax.SymbolFlags.Value, false));
  }

  declarationsOf(entity: Entity): readonly ts.Node[] {
    return unwrapEntity(entity).declarations ?? [];
  }

  exportsOf(module: Entity): readonly Property[] {
    return this.checker.getExportsOfModule(unwrapEntity(module)).map((symbol) => this.property(symbol));
  }

  enumValue(member: ts.EnumMember): string | number | undefined {
    return this.checker.getConstantValue(member);
  }

  resolve(calls: readonly (ts.CallExpression | ts.NewExpression)[]): readonly (ts.SignatureDeclaration | undefined)[] {
    return calls.map((call) => this.declarationOf(this.checker.getResolvedSignature(call)));
  }

  signatureAt(call: Call): Signature | undefined {
    const signature = this.checker.getResolvedSignature(call);
    return signature && this.signature(signature);
  }

  documentedInterfaces(declaration: ts.ClassLikeDeclaration): readonly Type[] {
    if ((declaration.flags & this.syntax.NodeFlags.JavaScriptFile) === 0) return [];
    return this.syntax
      .getJSDocImplementsTags(declaration)
      .map((tag) => wrapType(this.checker.getTypeFromTypeNode(tag.class)));
  }

  typeAt(node: ts.Node): Type {
    if (!this.syntax.isClassExpression(node)) return wrapType(this.checker.getTypeAtLocation(node));
    return wrapType(this.checker.getDeclaredTypeOfSymbol(this.classSymbol(node)));
  }

  typeOf(entity: Entity): Type {
    return wrapType(this.checker.getTypeOfSymbol(unwrapEntity(entity)));
  }

  staticTypeOf(declaration: ts.ClassLikeDeclaration): Type {
    return wrapType(this.checker.getTypeOfSymbol(this.classSymbol(declaration)));
  }

  contextualTypeAt(expression: ts.Expression): Type | undefined {
    const type = this.checker.getContextualType(expression);
    return type && wrapType(type);
  }

  typeOfValue(value: string | number | bigint | boolean): Type {
    if (typeof value === "string") return wrapType(this.checker.getStringLiteralType(value));
    if (typeof value === "number") return wrapType(this.checker.getNumberType());
    return wrapType(typeof value === "bigint" ? this.checker.getBigIntType() : this.checker.getBooleanType());
  }

  widened(type: Type): Type {
    return wrapType(this.checker.getWidenedType(unwrapType(type)));
  }

  shapeOf(wrapped: Type): TypeShape {
    const { TypeFlags } = this.syntax;
    const type = unwrapType(wrapped);
    const is = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;
    if (is(TypeFlags.Object)) return this.objectShape(type);
    if (type.isUnionOrIntersection()) {
      return { kind: is(TypeFlags.Union) ? "union" : "intersection", parts: type.types.map(wrapType) };
    }
    if (is(TypeFlags.BooleanLiteral)) return { kind: "literal", value: this.checker.typeToString(type) === "true" };
    if (type.isLiteral()) {
      const { value } = type;
      if (typeof value !== "object") return { kind: "literal", value };
      return { kind: "literal", value: BigInt((value.negative ? "-" : "") + value.base10Value) };
    }
    return shapeOfFlags(type.flags, TypeFlags) ?? genericShape(type, () => this.checker.getBaseConstraintOfType(type));
  }

  deferredOf(wrapped: Type): Deferred | undefined {
    const { Conditional, IndexedAccess, Substitution } = this.syntax.TypeFlags;
    const type = unwrapType(wrapped) as ts.ConditionalType & ts.IndexedAccessType & ts.SubstitutionType;
    if (type.flags & Conditional) return { kind: "conditional", node: type.root.node };
    if (type.flags & Substitution) return { kind: "narrowed", base: wrapType(type.baseType) };
    if (!(type.flags & IndexedAccess)) return undefined;
    return { kind: "indexed", object: wrapType(type.objectType), index: wrapType(type.indexType) };
  }

  declarationsOfType(type: Type): readonly ts.Node[] {
    return unwrapType(type).getSymbol()?.declarations ?? [];
  }

  typeArgumentsOf(wrapped: Type): readonly Type[] {
    const type = unwrapType(wrapped) as ts.TypeReference;
    const isObject = (type.flags & this.syntax.TypeFlags.Object) !== 0;
    const isReference = isObject && (type.objectFlags & this.syntax.ObjectFlags.Reference) !== 0;
    return (isReference ? this.checker.getTypeArguments(type) : (type.aliasTypeArguments ?? [])).map(wrapType);
  }

  propertiesOf(type: Type): readonly Property[] {
    return this.checker.getPropertiesOfType(this.apparent(type)).map((symbol) => this.property(symbol));
  }

  propertyOf(type: Type, name: string): Entity | undefined {
    // The checker looks up neither symbol keys nor private names by their text.
    if (/^(__@|#)/.test(name)) return this.propertiesOf(type).find((property) => property.name === name)?.entity;
    return this.entity(this.checker.getPropertyOfType(this.apparent(type), name));
  }

  indexTypeOf(type: Type, key: "string" | "number"): Type | undefined {
    const found = key === "string" ? unwrapType(type).getStringIndexType() : unwrapType(type).getNumberIndexType();
    return found && wrapType(found);
  }

  signaturesOf(type: Type, kind: "call" | "construct"): readonly Signature[] {
    const { Call, Construct } = this.syntax.SignatureKind;
    return this.checker
      .getSignaturesOfType(unwrapType(type), kind === "call" ? Call : Construct)
      .map((signature) => this.signature(signature));
  }

  keyOf(wrapped: Type): string | undefined {
    const type = unwrapType(wrapped);
    if (type.isStringLiteral() || type.isNumberLiteral()) return String(type.value);
    const isUnique = (type.flags & this.syntax.TypeFlags.UniqueESSymbol) !== 0;
    return isUnique ? ((type as ts.UniqueESSymbolType).escapedName as string) : undefined;
  }

  isAssignable(source: Type, target: Type): boolean {
    return this.checker.isTypeAssignableTo(unwrapType(source), unwrapType(target));
  }

  acceptersOf(source: Type, targets: readonly Type[]): Type[] {
    return targets.filter((target) => this.isAssignable(source, target));
  }

  typeText(type: Type): string {
    return this.checker.typeToString(unwrapType(type));
  }

  private signature(signature: ts.Signature): Signature {
    return {
      declaration: this.declarationOf(signature),
      returnType: (): Type => wrapType(signature.getReturnType()),
      parameterType: (position: number): Type | undefined => {
        const parameter = signature.parameters[position];
        return parameter && wrapType(this.checker.getTypeOfSymbol(parameter));
      },
    };
  }

  private objectShape(type: ts.Type): TypeShape {
    const isTuple = this.checker.isTupleType(type);
    if (!isTuple && !this.checker.isArrayType(type)) return { kind: "object" };
    const elements = this.checker.getTypeArguments(type as ts.TypeReference).map(wrapType);
    if (!isTuple) return { kind: "array", element: elements[0] ?? wrapType(this.checker.getAnyType()) };
    const {
      elementFlags,
      minLength,
      combinedFlags,
      labeledElementDeclarations: labels = [],
    } = (type as ts.TupleTypeReference).target;
    const rest = (combinedFlags & this.syntax.ElementFlags.Variable) !== 0;
    return { kind: "tuple", elements: elements.slice(0, elementFlags.length), required: minLength, rest, labels };
  }

  private apparent(type: Type): ts.Type {
    return this.checker.getApparentType(unwrapType(type));
  }

  private classSymbol(declaration: ts.ClassLikeDeclaration): ts.Symbol {
    const type = this.checker.getTypeAtLocation(declaration);
    // A class expression that extends a type parameter has the type `typeof Class & Base`.
    const parts = type.isIntersection() ? type.types : [type];
    return (parts.find((part) => part.getSymbol()?.declarations?.includes(declaration)) ?? type).symbol;
  }

  private entity(symbol: ts.Symbol | undefined): Entity | undefined {
    if (!symbol) return undefined;
    const isAlias = (symbol.flags & this.syntax.SymbolFlags.Alias) !== 0;
    const target = isAlias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return this.checker.getExportSymbolOfSymbol(target) as unknown as Entity;
  }

  private property(symbol: ts.Symbol): Property {
    const optional = (symbol.flags & this.syntax.SymbolFlags.Optional) !== 0;
    return { name: symbol.name, optional, entity: this.entity(symbol) as Entity };
  }

  private declarationOf(signature: ts.Signature | undefined): ts.SignatureDeclaration | undefined {
    const declaration = signature?.declaration;
    // The type that a decorator must have is declared by a node that the checker makes up.
    const isWritten = declaration?.parent !== undefined;
    return declaration && isWritten && !this.syntax.isJSDocSignature(declaration) ? declaration : undefined;
  }
}
