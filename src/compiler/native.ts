import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { createRelativePaths, memoize } from "../base";
import {
  Call,
  type CallKind,
  type Compiler,
  type Entity,
  type FileOrigin,
  type Property,
  type Signature,
  type Type,
  type TypeShape,
} from "./compiler";
import { fetchSignatures, fetchTree } from "./native-faults";
import type { NativeModules, Sync } from "./native-modules";
import { isGarbled, sendable } from "./native-text";
import { shapeOfFlags } from "./shapes";
import type { Syntax } from "./syntax";

type NativeNode = Parameters<Sync.Checker["getResolvedSignature"]>[0];

// The two compilers' nodes have the same shape, and differ in the numbers that `Syntax` hides.
const toNative = (node: ts.Node): NativeNode => node as unknown as NativeNode;
const wrapType = (type: Sync.Type): Type => type as unknown as Type;
const unwrapType = (type: Type): Sync.Type => type as unknown as Sync.Type;
const unwrapEntity = (entity: Entity): Sync.Symbol => entity as unknown as Sync.Symbol;

/** The adapter for TypeScript 7, whose checker runs in another process. So its answers are kept, and not asked for again. */
export class NativeCompiler implements Compiler {
  readonly syntax: Syntax;
  readonly projectFolder: string;
  readonly strictNullChecks: boolean;
  readonly emitsDeclarations: boolean;
  readonly checksJavaScript: boolean;
  readonly relativePath: (fileName: string) => string;
  private readonly checker: Sync.Checker;
  private readonly roots: ReadonlySet<string>;
  private readonly symbols = new Map<ts.Node, Sync.Symbol | undefined>();

  /** `texts` holds the files that the program does not take from the disk. */
  constructor(
    private readonly native: NativeModules,
    private readonly program: Sync.Program,
    folder: string,
    private readonly texts: ReadonlyMap<string, string>,
  ) {
    const { strict, strictNullChecks, declaration, composite, checkJs } = program.getCompilerOptions();
    this.syntax = native.syntax;
    this.checker = program.getProject().checker;
    this.projectFolder = path.resolve(folder).replaceAll(path.sep, "/");
    this.relativePath = createRelativePaths(this.projectFolder);
    this.strictNullChecks = strictNullChecks ?? strict ?? true;
    this.emitsDeclarations = declaration === true || composite === true;
    this.checksJavaScript = checkJs === true;
    this.roots = new Set(program.getRootFileNames());
  }

  files(libraryText: RegExp): readonly ts.SourceFile[] {
    const { program, native } = this;
    const names = program.getSourceFileNames().filter((name) => !name.endsWith(".json"));
    const metadata = native.api.batch(...names.map((name) => program.getSourceFileMetadata.gen(name)));
    const wanted = names.filter((name, index) => {
      if (!isDeclarationName(name)) return true;
      const origin = this.originFrom(name, metadata[index]);
      // Reading a library's text here is far cheaper than fetching its tree.
      return (
        origin === "project" || (origin === "library" && libraryText.test(this.texts.get(name) ?? readLetters(name)))
      );
    });
    return wanted.flatMap((name) => (fetchTree(program, name) as ts.SourceFile | undefined) ?? []);
  }

  readonly originOf = memoize(({ fileName }: ts.SourceFile): FileOrigin =>
    this.originFrom(fileName, this.program.getSourceFileMetadata(fileName)),
  );

  isModule(file: ts.SourceFile): boolean {
    return (file as ts.SourceFile & { externalModuleIndicator?: unknown }).externalModuleIndicator !== undefined;
  }

  parse(text: string): ts.SourceFile | undefined {
    const { api } = this.native;
    const file = api.createSourceFile("/tag.ts", text).sourceFile as unknown as ts.SourceFile;
    const hasError = (file.flags & this.syntax.NodeFlags.ThisNodeHasError) !== 0;
    const { diagnostics = [] } = hasError ? {} : api.transpileModule(text, { reportDiagnostics: true });
    return hasError || diagnostics.length > 0 ? undefined : file;
  }

  entityAt(node: ts.Node): Entity | undefined {
    return this.entity(this.symbolAt(node));
  }

  expectEntities(nodes: readonly ts.Node[]): void {
    const { syntax, symbols } = this;
    const isName = (node: ts.Node): boolean =>
      syntax.isStringLiteral(node) || (syntax.isIdentifier(node) && !this.isShorthand(node));
    const fresh = nodes.filter((node) => isName(node) && !symbols.has(node));
    if (fresh.length < 2) return;
    const answers = this.checker.getSymbolAtLocation(fresh.map(toNative));
    fresh.forEach((node, index) => symbols.set(node, answers[index]));
  }

  entityNamed(name: string, scope: ts.Node): Entity | undefined {
    return this.entity(this.checker.resolveName(name, this.native.sync.SymbolFlags.Value, toNative(scope)));
  }

  readonly declarationsOf = memoize((entity: Entity): readonly ts.Node[] =>
    unwrapEntity(entity).declarations.flatMap((handle) => this.nodeOf(handle) ?? []),
  );

  exportsOf(module: Entity): readonly Property[] {
    return this.checker.getExportsOfModule(unwrapEntity(module)).map((symbol) => this.property(symbol));
  }

  enumValue(member: ts.EnumMember): string | number | undefined {
    const value = this.checker.getConstantValue(toNative(member));
    return isGarbled(value) ? undefined : value;
  }

  resolve(calls: readonly Call[]): readonly (ts.SignatureDeclaration | undefined)[] {
    const signatures: Sync.Signature[] = [];
    // A batch is spread into a call, so its size is limited by the stack.
    for (let from = 0; from < calls.length; from += 5000) {
      const questions = calls
        .slice(from, from + 5000)
        .map((call) => this.checker.getResolvedSignature.gen(toNative(call)));
      signatures.push(...this.native.api.batch(...questions));
    }
    return signatures.map(this.declarationOf);
  }

  signatureAt(call: Call): Signature | undefined {
    return this.signature(this.checker.getResolvedSignature(toNative(call)));
  }

  documentedInterfaces(): readonly Type[] {
    // Its parser turns the tag into a heritage clause.
    return [];
  }

  readonly typeAt = memoize((node: ts.Node): Type => {
    if (!this.syntax.isClassExpression(node)) return wrapType(this.checker.getTypeAtLocation(toNative(node)));
    return wrapType(this.checker.getDeclaredTypeOfSymbol(this.classSymbol(node)));
  });

  readonly typeOf = memoize((entity: Entity): Type => wrapType(this.checker.getTypeOfSymbol(unwrapEntity(entity))));

  readonly staticTypeOf = memoize((declaration: ts.ClassLikeDeclaration): Type =>
    wrapType(this.checker.getTypeOfSymbol(this.classSymbol(declaration))),
  );

  contextualTypeAt(expression: ts.Expression): Type | undefined {
    const type = this.checker.getContextualType(toNative(expression) as never);
    return type && wrapType(type);
  }

  readonly typeOfValue = memoize((value: string | number | bigint | boolean): Type => {
    if (typeof value === "string") return wrapType(this.checker.getStringLiteralType(sendable(value)));
    if (typeof value === "number") return wrapType(this.checker.getNumberType());
    return wrapType(typeof value === "bigint" ? this.checker.getBigIntType() : this.checker.getBooleanType());
  });

  readonly widened = memoize((type: Type): Type => wrapType(this.checker.getWidenedType(unwrapType(type))));

  readonly shapeOf = memoize((wrapped: Type): TypeShape => {
    const type = unwrapType(wrapped);
    if (type.isObjectType()) return this.objectShape(type);
    if (type.isUnionType() || type.isIntersectionType()) {
      return { kind: type.isUnionType() ? "union" : "intersection", parts: type.getTypes().map(wrapType) };
    }
    if (type.isLiteralType())
      return isGarbled(type.value) ? { kind: "primitive", name: "string" } : { kind: "literal", value: type.value };
    const simple = shapeOfFlags(type.flags, this.native.sync.TypeFlags);
    const constraint = simple ? undefined : this.checker.getBaseConstraintOfType(type);
    return (
      simple ?? { kind: "generic", constraint: constraint && constraint !== type ? wrapType(constraint) : undefined }
    );
  });

  readonly declarationsOfType = memoize((type: Type): readonly ts.Node[] => {
    const symbol = unwrapType(type).getSymbol();
    return symbol ? this.declarationsOf(symbol as unknown as Entity) : [];
  });

  typeArgumentsOf(wrapped: Type): readonly Type[] {
    const type = unwrapType(wrapped);
    return (type.isTypeReference() ? this.checker.getTypeArguments(type) : type.getAliasTypeArguments()).map(wrapType);
  }

  readonly propertiesOf = memoize((type: Type): readonly Property[] =>
    this.checker.getPropertiesOfType(this.apparent(type)).map((symbol) => this.property(symbol)),
  );

  propertyOf(type: Type, name: string): Entity | undefined {
    return this.namedProperties(type)(name);
  }

  indexTypeOf(type: Type, key: "string" | "number"): Type | undefined {
    const found = key === "string" ? unwrapType(type).getStringIndexType() : unwrapType(type).getNumberIndexType();
    return found && wrapType(found);
  }

  signaturesOf(type: Type, kind: CallKind): readonly Signature[] {
    return this.signatures(type)(kind);
  }

  keyOf(wrapped: Type): string | undefined {
    const type = unwrapType(wrapped);
    if (type.isStringLiteralType() || type.isNumberLiteralType()) return String(type.value);
    return type.isUniqueESSymbolType() ? type.escapedName : undefined;
  }

  isAssignable(source: Type, target: Type): boolean {
    return source === target || this.assignable(source)(target);
  }

  typeText(type: Type): string {
    return this.checker.typeToString(unwrapType(type));
  }

  private readonly symbolAt = memoize((node: ts.Node): Sync.Symbol | undefined => {
    if (this.syntax.isSourceFile(node)) return this.checker.getSymbolOfSourceFile(node.fileName);
    if (this.isShorthand(node)) return this.checker.getShorthandAssignmentValueSymbol(toNative(node.parent));
    return this.checker.getSymbolAtLocation(toNative(node));
  }, this.symbols);

  private readonly assignable = memoize((source: Type) =>
    memoize((target: Type) => this.checker.isTypeAssignableTo(unwrapType(source), unwrapType(target))),
  );

  private readonly namedProperties = memoize((type: Type) =>
    memoize((name: string): Entity | undefined => {
      // The checker looks up neither symbol keys nor private names by their text.
      if (/^(__@|#)/.test(name)) return this.propertiesOf(type).find((property) => property.name === name)?.entity;
      return this.entity(this.checker.getPropertyOfType(this.apparent(type), sendable(name)));
    }),
  );

  private readonly signatures = memoize((type: Type) =>
    memoize((kind: CallKind): Signature[] => {
      const { Call, Construct } = this.native.sync.SignatureKind;
      return fetchSignatures(this.checker, unwrapType(type), kind === "call" ? Call : Construct).map(this.signature);
    }),
  );

  private readonly signature = (signature: Sync.Signature): Signature => ({
    declaration: this.declarationOf(signature),
    returnType: (): Type => wrapType(signature.getReturnType()),
    parameterType: (position: number): Type | undefined => {
      const parameter = signature.getParameters()[position];
      return parameter && this.typeOf(parameter as unknown as Entity);
    },
  });

  private objectShape(type: Sync.Type): TypeShape {
    if (!type.isTypeReference()) return { kind: "object" };
    const isTuple = type.isTupleType();
    if (!isTuple && !this.checker.isArrayType(type)) return { kind: "object" };
    const elements = this.checker.getTypeArguments(type).map(wrapType);
    if (!type.isTupleType()) return { kind: "array", element: elements[0] ?? wrapType(this.checker.getAnyType()) };
    const { Required, Variadic, Rest } = this.native.sync.ElementFlags;
    const { elementFlags, labeledElementDeclarations = [] } = type.getTarget();
    const labels = labeledElementDeclarations.map((handle) => handle && this.nodeOf(handle));
    const required = elementFlags.filter((flags) => flags & (Required | Variadic)).length;
    const rest = elementFlags.some((flags) => flags & (Rest | Variadic));
    return { kind: "tuple", elements: elements.slice(0, elementFlags.length), required, rest, labels };
  }

  private readonly apparent = memoize((type: Type): Sync.Type => this.checker.getApparentType(unwrapType(type)));

  private classSymbol(declaration: ts.ClassLikeDeclaration): Sync.Symbol {
    return this.checker.getSymbolOfDeclaration(toNative(declaration) as never);
  }

  private isShorthand(node: ts.Node): boolean {
    return this.syntax.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  }

  private readonly entity = memoize((symbol: Sync.Symbol | undefined): Entity | undefined => {
    if (!symbol) return undefined;
    const { Alias, ExportValue } = this.native.sync.SymbolFlags;
    const target = symbol.flags & Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return (target.flags & ExportValue ? this.checker.getExportSymbolOfSymbol(target) : target) as unknown as Entity;
  });

  private property(symbol: Sync.Symbol): Property {
    const optional = (symbol.flags & this.native.sync.SymbolFlags.Optional) !== 0;
    return { name: symbol.name, optional, entity: this.entity(symbol) as Entity };
  }

  private readonly declarationOf = memoize(({ declaration }: Sync.Signature): ts.SignatureDeclaration | undefined => {
    const node = declaration && this.nodeOf(declaration);
    return node && node.kind !== this.syntax.SyntaxKind.JSDocSignature ? (node as ts.SignatureDeclaration) : undefined;
  });

  private nodeOf(handle: Sync.NodeHandle): ts.Node | undefined {
    return handle.resolve(this.program.getProject()) as ts.Node | undefined;
  }

  private originFrom(fileName: string, metadata: Sync.SourceFileMetadata | undefined): FileOrigin {
    if (metadata?.isDefaultLibrary) return "builtin";
    if (metadata?.isFromExternalLibrary) return "library";
    return !isDeclarationName(fileName) || this.roots.has(fileName) ? "project" : "library";
  }
}

function isDeclarationName(fileName: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(fileName);
}

/** In UTF-16, the letters of a tag are these with zero bytes between them. */
function readLetters(fileName: string): string {
  return fs.readFileSync(fileName, "latin1").replaceAll("\0", "");
}
