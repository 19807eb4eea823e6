import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { createRelativePaths, memoize } from "../base";
import {
  Call,
  type CallKind,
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
import { askInBatches } from "./native-batches";
import { fetchTree } from "./native-faults";
import type { NativeModules, Sync } from "./native-modules";
import { NativeQuestions, toNative } from "./native-questions";
import { errorsIn, withRevisedProgram } from "./native-revision";
import { resolveInPackage } from "./native-resolution";
import { NativeShapes, unwrapType, wrapType } from "./native-shapes";
import { isGarbled, sendable } from "./native-text";
import { type PackageImport, type Resolution, resolutionIn } from "./package-imports";
import type { Syntax } from "./syntax";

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
  private readonly ask: NativeQuestions;
  private readonly shapes: NativeShapes;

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
    this.ask = new NativeQuestions(native, this.checker);
    this.shapes = new NativeShapes(native, this.checker, this.ask, (handle) => this.nodeOf(handle));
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
    const metadata = askInBatches(native.api, names, (name) => program.getSourceFileMetadata.gen(name));
    const wanted = names.filter((name, index) => {
      if (!isDeclarationName(name)) return true;
      const origin = this.originFrom(name, metadata[index]);
      // Reading a library's text here is far cheaper than fetching its tree.
      return (
        origin === "project" || (origin === "library" && libraryText.test(this.texts.get(name) ?? readLetters(name)))
      );
    });
    const files = wanted.flatMap((name) => (fetchTree(program, name) as ts.SourceFile | undefined) ?? []);
    this.ask.peers.visitsInOrder(files);
    return files;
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

  revise(texts: ReadonlyMap<ts.SourceFile, string>, read: (written: ts.SourceFile, revision: Revision) => void): void {
    const all = new Map(this.texts);
    for (const [{ fileName }, text] of texts) all.set(fileName, sendable(text));
    withRevisedProgram(this.native, this.program, all, (program) => {
      const compiler = new NativeCompiler(this.native, program, this.projectFolder, all);
      for (const written of texts.keys()) {
        const file = fetchTree(program, written.fileName) as unknown as ts.SourceFile;
        read(written, { compiler, file, errors: errorsIn(this.native, program, written.fileName) });
      }
    });
  }

  hasSyntaxErrors(file: ts.SourceFile): boolean {
    return this.program.getSyntacticDiagnostics(file.fileName).length > 0;
  }

  resolutionIn({ fileName }: ts.SourceFile): Resolution {
    return resolutionIn(fileName, this.program.getCompilerOptions(), true);
  }

  resolveInPackage(folder: string, imports: readonly PackageImport[]): (string | undefined)[] {
    return resolveInPackage(this.native, folder, imports);
  }

  entityAt(node: ts.Node): Entity | undefined {
    return this.entity(this.symbolAt(node));
  }

  expectEntities(nodes: readonly ts.Node[]): void {
    const { syntax } = this;
    const isName = (node: ts.Node): boolean =>
      syntax.isStringLiteral(node) || (syntax.isIdentifier(node) && !this.isShorthand(node));
    this.ask.expectSymbols(nodes.filter(isName));
  }

  expectTypes(nodes: readonly ts.Node[], role: string): void {
    this.ask.typeAt.expect(nodes, role);
  }

  expectStaticTypes(classes: readonly ts.ClassLikeDeclaration[]): void {
    this.ask.classSymbolAt.expect(classes, "classes");
  }

  expectContexts(expressions: readonly ts.Expression[]): void {
    this.ask.contextualTypeAt.expect(expressions, "contexts");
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
    this.ask.signatureAt.expect(calls, "calls");
    return calls.map((call) => this.declarationOf(this.ask.signatureAt.get(call)));
  }

  signatureAt(call: Call): Signature | undefined {
    return this.signature(this.ask.signatureAt.get(call));
  }

  documentedInterfaces(): readonly Type[] {
    // Its parser turns the tag into a heritage clause.
    return [];
  }

  typeAt(node: ts.Node): Type {
    return wrapType(this.syntax.isClassExpression(node) ? this.instanceTypeOf(node) : this.ask.typeAt.get(node));
  }

  typeOf(entity: Entity): Type {
    return wrapType(this.ask.typeOf.get(unwrapEntity(entity)));
  }

  staticTypeOf(declaration: ts.ClassLikeDeclaration): Type {
    return wrapType(this.ask.typeOf.get(this.ask.classSymbolAt.get(declaration)));
  }

  contextualTypeAt(expression: ts.Expression): Type | undefined {
    const type = this.ask.contextualTypeAt.get(expression);
    return type && wrapType(type);
  }

  readonly typeOfValue = memoize((value: string | number | bigint | boolean): Type => {
    if (typeof value === "string") return wrapType(this.checker.getStringLiteralType(sendable(value)));
    if (typeof value === "number") return wrapType(this.checker.getNumberType());
    return wrapType(typeof value === "bigint" ? this.checker.getBigIntType() : this.checker.getBooleanType());
  });

  /** Of the object types, only a literal's and a list's can widen. */
  readonly widened = memoize((wrapped: Type): Type => {
    const type = unwrapType(wrapped);
    const isFixed = type.isObjectType() && (type.objectFlags & this.native.sync.ObjectFlags.ObjectLiteral) === 0;
    return isFixed && this.shapeOf(wrapped).kind === "object" ? wrapped : wrapType(this.checker.getWidenedType(type));
  });

  readonly shapeOf = memoize((type: Type): TypeShape => this.shapes.of(unwrapType(type)));

  deferredOf(wrapped: Type): Deferred | undefined {
    const type = unwrapType(wrapped);
    if (type.isSubstitutionType()) return { kind: "narrowed", base: wrapType(type.getBaseType()) };
    if (type.isIndexedAccessType())
      return { kind: "indexed", object: wrapType(type.getObjectType()), index: wrapType(type.getIndexType()) };
    const node = type.isConditionalType() ? this.nodeOf(type.getRoot().node) : undefined;
    return node && { kind: "conditional", node: node as ts.ConditionalTypeNode };
  }

  readonly declarationsOfType = memoize((type: Type): readonly ts.Node[] => {
    const symbol = this.ask.symbolOf.get(unwrapType(type));
    return symbol ? this.declarationsOf(symbol as unknown as Entity) : [];
  });

  typeArgumentsOf(wrapped: Type): readonly Type[] {
    const type = unwrapType(wrapped);
    return (type.isTypeReference() ? this.ask.typeArgumentsOf.get(type) : type.getAliasTypeArguments()).map(wrapType);
  }

  readonly propertiesOf = memoize((type: Type): readonly Property[] =>
    this.ask.propertiesOf.get(this.apparent(type)).map((symbol) => this.property(symbol)),
  );

  propertyOf(type: Type, name: string): Entity | undefined {
    // The checker looks up neither symbol keys nor private names by their text.
    if (/^(__@|#)/.test(name)) return this.propertiesOf(type).find((property) => property.name === name)?.entity;
    return this.entity(this.ask.propertyOf(this.apparent(type), sendable(name)));
  }

  indexTypeOf(type: Type, key: "string" | "number"): Type | undefined {
    const { String, Number } = this.native.sync.TypeFlags;
    const flag = key === "string" ? String : Number;
    const found = this.ask.indexesOf.get(unwrapType(type)).find(({ keyType }) => keyType.flags & flag)?.valueType;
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
    return source === target || this.ask.acceptsFrom(unwrapType(source)).get(unwrapType(target));
  }

  acceptersOf(source: Type, targets: readonly Type[]): Type[] {
    this.ask.acceptsFrom(unwrapType(source)).expect(targets.map(unwrapType), "targets");
    return targets.filter((target) => this.isAssignable(source, target));
  }

  typeText(type: Type): string {
    return this.checker.typeToString(unwrapType(type));
  }

  private symbolAt(node: ts.Node): Sync.Symbol | undefined {
    const isPlain = !this.syntax.isSourceFile(node) && !this.isShorthand(node);
    return isPlain ? this.ask.symbolAt.get(node) : this.moduleOrShorthand(node);
  }

  private readonly moduleOrShorthand = memoize((node: ts.Node): Sync.Symbol | undefined =>
    this.syntax.isSourceFile(node)
      ? this.checker.getSymbolOfSourceFile(node.fileName)
      : this.checker.getShorthandAssignmentValueSymbol(toNative(node.parent)),
  );

  private readonly instanceTypeOf = memoize((expression: ts.ClassExpression): Sync.Type =>
    this.checker.getDeclaredTypeOfSymbol(this.ask.classSymbolAt.get(expression)),
  );

  private readonly signatures = memoize((type: Type) =>
    memoize((kind: CallKind): Signature[] => {
      const { Call, Construct } = this.native.sync.SignatureKind;
      return this.ask
        .signaturesOf(kind === "call" ? Call : Construct)
        .get(unwrapType(type))
        .map(this.signature);
    }),
  );

  private readonly signature = (signature: Sync.Signature): Signature => ({
    declaration: this.declarationOf(signature),
    returnType: (): Type => wrapType(this.ask.returnTypeOf.get(signature)),
    parameterType: (position: number): Type | undefined => {
      const parameter = this.ask.parametersOf.get(signature)[position];
      return parameter && this.typeOf(parameter as unknown as Entity);
    },
  });

  /** An object type is its own apparent type, unless it maps an array. */
  private apparent(wrapped: Type): Sync.Type {
    const type = unwrapType(wrapped);
    const isPlain = type.isObjectType() && (type.objectFlags & this.native.sync.ObjectFlags.Mapped) === 0;
    return isPlain ? type : type.getApparentType();
  }

  private isShorthand(node: ts.Node): boolean {
    return this.syntax.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  }

  private readonly entity = memoize((symbol: Sync.Symbol | undefined): Entity | undefined => {
    if (!symbol) return undefined;
    const { Alias, ExportValue } = this.native.sync.SymbolFlags;
    const target = symbol.flags & Alias ? this.ask.aliasedBy.get(symbol) : symbol;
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
