import type ts from "typescript";
import type { PackageImport, Resolution } from "./package-imports";
import type { Syntax } from "./syntax";

declare const brand: unique symbol;

/** A checker's type. Equal types are the same object. */
export interface Type {
  readonly [brand]: "type";
}

/** A checker's symbol, with imports and re-exports already followed. */
export interface Entity {
  readonly [brand]: "entity";
}

export type Call = ts.CallExpression | ts.NewExpression;
export type CallKind = "call" | "construct";

/** `project` files are the user's own, `library` files a dependency's, and `builtin` files the compiler's `lib.*.d.ts`. */
export type FileOrigin = "project" | "library" | "builtin";

export type TypeShape =
  | { kind: "any" | "unknown" | "never" | "null" | "undefined" | "symbol" | "object" }
  /** An enum member is described by its value. */
  | { kind: "literal"; value: string | number | bigint | boolean }
  | { kind: "primitive"; name: "string" | "number" | "bigint" }
  /** A template literal type, or `Uppercase<string>` and its kin. */
  | { kind: "string-pattern" }
  | { kind: "union" | "intersection"; parts: readonly Type[] }
  /** A type parameter, or a type that waits for one. A recursive one's `constraint` can take minutes to read. */
  | { kind: "generic"; readonly constraint: Type | undefined }
  | { kind: "array"; element: Type }
  /** With `rest`, the length is unbounded and `elements` holds the rest's element type where it stands. */
  | {
      kind: "tuple";
      elements: readonly Type[];
      required: number;
      rest: boolean;
      /** The parameter that each element was made from, as in `Parameters<typeof f>`. */
      labels: readonly (ts.Node | undefined)[];
    };

/** What a type that waits for a type parameter is made of. */
export type Deferred =
  | { kind: "conditional"; node: ts.ConditionalTypeNode }
  | { kind: "indexed"; object: Type; index: Type }
  | { kind: "narrowed"; base: Type };

export interface Property {
  /** A symbol key has the name that `keyOf` gives it, which starts with `__@`. */
  name: string;
  optional: boolean;
  entity: Entity;
}

export interface Signature {
  declaration: ts.SignatureDeclaration | undefined;
  /** A parameter's type with the owner's type arguments filled in. `this` is not counted. */
  parameterType(position: number): Type | undefined;
  returnType(): Type;
}

/** One of TypeScript's own errors, with the first line of its message. */
export interface TypeFault {
  start: number;
  end: number;
  code: number;
  message: string;
}

/** One file of a program in which some files have another text. Its types and nodes do not mix with the program's own. */
export interface Revision {
  compiler: Pick<Compiler, "syntax" | "signatureAt">;
  file: ts.SourceFile;
  errors: readonly TypeFault[];
}

/**
 * All that binding asks of a TypeScript compiler.
 *
 * Nodes are typed as TypeScript 6's. An adapter may hand out others of the same shape, so binding
 * tells nodes apart only through `syntax`, and never imports a value from `typescript`.
 */
export interface Compiler {
  readonly syntax: Syntax;
  /** The tsconfig's folder, absolute and with forward slashes. */
  readonly projectFolder: string;
  readonly strictNullChecks: boolean;
  readonly emitsDeclarations: boolean;
  readonly checksJavaScript: boolean;
  /** Where another tool has changed a file's text: the call that the user wrote, for each call in that text. */
  writtenCalls?: ReadonlyMap<Call, Call>;
  /** A file's path from the project's folder, with forward slashes, the same through any symbolic link. */
  relativePath(fileName: string): string;

  /** Every source file, the project's declaration files, and the libraries' declaration files that match. */
  files(libraryText: RegExp): readonly ts.SourceFile[];
  originOf(file: ts.SourceFile): FileOrigin;
  isModule(file: ts.SourceFile): boolean;
  /** Parses text as a TypeScript file outside the program. Gives nothing if it has a syntax error. */
  parse(text: string): ts.SourceFile | undefined;
  /** Checks other texts for some files, with the same imports. A revision lasts until `read` returns. */
  revise(texts: ReadonlyMap<ts.SourceFile, string>, read: (written: ts.SourceFile, revision: Revision) => void): void;
  hasSyntaxErrors(file: ts.SourceFile): boolean;
  resolutionIn(file: ts.SourceFile): Resolution;
  /** The file with types that each import of the package in a folder leads to, by its path within the package. */
  resolveInPackage(folder: string, imports: readonly PackageImport[]): (string | undefined)[];

  /** What an identifier, a shorthand property's name or a module specifier refers to. For a file, its module. */
  entityAt(node: ts.Node): Entity | undefined;
  /** Says that `entityAt` is about to be asked for these, to a compiler that answers faster for many at once. */
  expectEntities(nodes: readonly ts.Node[]): void;
  /** What a value's name would refer to if it were written at `scope`. */
  entityNamed(name: string, scope: ts.Node): Entity | undefined;
  declarationsOf(entity: Entity): readonly ts.Node[];
  exportsOf(module: Entity): readonly Property[];
  enumValue(member: ts.EnumMember): string | number | undefined;

  /** The declaration of the signature that each call resolves to, asked together for compilers where that is cheaper. */
  resolve(calls: readonly Call[]): readonly (ts.SignatureDeclaration | undefined)[];

  /** The signature that one call resolves to, with its type arguments filled in. */
  signatureAt(call: Call): Signature | undefined;
  /** What a class in a JavaScript file says that it `@implements`, where its heritage clauses do not show that. */
  documentedInterfaces(declaration: ts.ClassLikeDeclaration): readonly Type[];
  /** The type of an expression, type node or parameter. For a class or interface declaration, of its instances. */
  typeAt(node: ts.Node): Type;
  /** Says that `typeAt` is about to be asked for these, and then much the same about each type as for that role before. */
  expectTypes(nodes: readonly ts.Node[], role: "callee" | "receiver" | "value" | "supertype"): void;
  typeOf(entity: Entity): Type;
  /** The type of a class itself: its constructor and static members. */
  staticTypeOf(declaration: ts.ClassLikeDeclaration): Type;
  /** Says that `staticTypeOf` is about to be asked for these. */
  expectStaticTypes(classes: readonly ts.ClassLikeDeclaration[]): void;
  contextualTypeAt(expression: ts.Expression): Type | undefined;
  /** Says that `contextualTypeAt` is about to be asked for these. */
  expectContexts(expressions: readonly ts.Expression[]): void;
  /** The widened type of a primitive other than a string, and the literal type of a string. */
  typeOfValue(value: string | number | bigint | boolean): Type;

  /** An object literal's type as a variable holds it, where extra properties are no longer an error. */
  widened(type: Type): Type;

  shapeOf(type: Type): TypeShape;
  deferredOf(type: Type): Deferred | undefined;
  /** The classes, interfaces or literal that declare a type. */
  declarationsOfType(type: Type): readonly ts.Node[];
  /** What stands between the brackets of `Promise<T>`, for a class, an interface or an alias. */
  typeArgumentsOf(type: Type): readonly Type[];
  propertiesOf(type: Type): readonly Property[];
  propertyOf(type: Type, name: string): Entity | undefined;
  indexTypeOf(type: Type, key: "string" | "number"): Type | undefined;
  signaturesOf(type: Type, kind: CallKind): readonly Signature[];
  /** The property that a value of a literal or unique symbol type selects. */
  keyOf(type: Type): string | undefined;
  isAssignable(source: Type, target: Type): boolean;
  /** The targets that a type is assignable to, asked together for compilers where that is cheaper. */
  acceptersOf(source: Type, targets: readonly Type[]): Type[];
  typeText(type: Type): string;
}
