// Every use of TypeScript 5 and 6 beyond their public API is in this file, each with its reason.
import type ts from "typescript";

/** The public way to a file's syntax errors is a whole program, which would run ts-patch's plugins for each tag. */
export function hasSyntaxErrors(file: ts.SourceFile): boolean {
  return (file as ts.SourceFile & { parseDiagnostics: readonly unknown[] }).parseDiagnostics.length > 0;
}

/**
 * A checker of our own over the same files. The order in which a checker first meets types decides
 * the order of union members in declarations, so asking the program's checker before it has checked
 * the program would change tsc's output.
 */
export function createSeparateChecker(typescript: typeof ts, program: ts.Program): ts.TypeChecker {
  const internal = typescript as typeof ts & { createTypeChecker(host: ts.Program): ts.TypeChecker };
  return internal.createTypeChecker(program);
}

/** The public way to a file's errors is through its program. */
type ReportingChecker = ts.TypeChecker & { getDiagnostics(file: ts.SourceFile): readonly ts.Diagnostic[] };

/**
 * A checker that sees other texts for some files, and takes all else from the program. A new program would resolve
 * each import again, needs the host, which a plugin is not given, and would run ts-patch's plugins.
 */
export function createRevisedChecker(
  typescript: typeof ts,
  program: ts.Program,
  texts: ReadonlyMap<ts.SourceFile, string>,
): { files: ReadonlyMap<ts.SourceFile, ts.SourceFile>; checker: ReportingChecker } {
  const files = new Map([...texts].map(([written, text]) => [written, reparse(typescript, written, text)]));
  const all = program.getSourceFiles().map((file) => files.get(file) ?? file);
  const options = Object.create(program.getCompilerOptions(), { noCheck: { value: false } }) as ts.CompilerOptions;
  const host = Object.assign(Object.create(program) as ts.Program, {
    getSourceFiles: () => all,
    getSourceFile: (name: string) => {
      const file = program.getSourceFile(name);
      return (file && files.get(file)) ?? file;
    },
    getCompilerOptions: () => options,
    // A referenced project's source is bound too, and TypeScript would leave it unchecked.
    isSourceOfProjectReferenceRedirect: () => false,
  });
  return { files, checker: createSeparateChecker(typescript, host) as ReportingChecker };
}

/** A file with another text, and with what a program notes on a file for its checker. */
function reparse(typescript: typeof ts, written: ts.SourceFile, text: string): ts.SourceFile {
  const known = written as ts.SourceFile & { scriptKind: ts.ScriptKind } & Record<string, unknown>;
  const { fileName, languageVersion, impliedNodeFormat, setExternalModuleIndicator, scriptKind } = known;
  const how = { languageVersion, impliedNodeFormat, setExternalModuleIndicator } as ts.CreateSourceFileOptions;
  const file = typescript.createSourceFile(fileName, text, how, true, scriptKind);
  const noted = ["path", "resolvedPath", "originalFileName", "packageJsonScope", "imports", "ambientModuleNames"];
  const moduleAugmentations = file.statements
    .filter(typescript.isModuleDeclaration)
    .filter(({ name, flags }) => typescript.isStringLiteral(name) || flags & typescript.NodeFlags.GlobalAugmentation)
    .flatMap(({ name }) => (typescript.isExternalModule(file) ? name : []));
  return Object.assign(file, Object.fromEntries(noted.map((key) => [key, known[key]])), { moduleAugmentations });
}

/**
 * The incremental builder emits and checks a file again when its `version` changes, and offers no
 * other way to say that a file is stale. A language service's files also carry a `scriptSnapshot`.
 */
export type VersionedFile = ts.SourceFile & { version?: string; scriptSnapshot?: unknown };

/** The incremental builder calls this in place of `getSemanticDiagnostics`, and stores the result. */
export type BuilderBackedProgram = ts.Program & {
  getBindAndCheckDiagnostics(file: ts.SourceFile, token?: ts.CancellationToken): readonly ts.Diagnostic[];
};

/** The incremental builder tells whether a declaration file changed by its text up to this position. */
export type MappedOutput = ts.WriteFileCallbackData & { sourceMapUrlPos?: number };

/** Reads a referenced project's sources in place of its output. The hook is declared only on a watcher's host, but `createProgram` is what calls it. */
export type SourceRedirectingHost = ts.CompilerHost & { useSourceOfProjectReferenceRedirect?(): boolean };

/**
 * VS Code asks for fixes only of the codes in tsserver's own table, which it reads without naming a project, so no
 * plugin is consulted. The entry that is added here offers nothing itself.
 */
export function announceFixableCodes(typescript: typeof ts, errorCodes: readonly number[]): void {
  const { codefix } = typescript as { codefix?: { registerCodeFix?(registration: object): void } };
  const known = typescript.getSupportedCodeFixes();
  if (errorCodes.some((code) => !known.includes(String(code))))
    codefix?.registerCodeFix?.({ errorCodes, getCodeActions: () => undefined });
}

interface AliasResolver {
  isReferencedAliasDeclaration(node: ts.Node): boolean;
  isValueAliasDeclaration(node: ts.Node): boolean;
}

/**
 * Whether TypeScript would drop an imported or exported name as a type, a `const enum` or unused.
 * It drops none from a statement that a transformer has changed, and only its resolver knows which.
 */
export function isElided(
  typescript: typeof ts,
  context: ts.TransformationContext,
  name: ts.ImportClause | ts.ImportSpecifier | ts.ExportSpecifier,
): boolean {
  const resolver = (context as { getEmitResolver?(): AliasResolver | undefined }).getEmitResolver?.();
  const parsed = typescript.getParseTreeNode(name);
  if (!resolver || !parsed || context.getCompilerOptions().verbatimModuleSyntax) return false;
  if (parsed.flags & typescript.NodeFlags.JavaScriptFile) return false;
  return typescript.isExportSpecifier(parsed)
    ? !resolver.isValueAliasDeclaration(parsed)
    : !resolver.isReferencedAliasDeclaration(parsed);
}

/**
 * The signatures that signature help lists, in its order. The public `getResolvedSignature` gives them too, but then
 * caches its answer without reporting the call's errors, which the editor would never show.
 */
export function signatureHelpCandidates(
  checker: ts.TypeChecker,
  call: ts.CallLikeExpression,
  argumentCount: number,
): ts.Signature[] {
  const internal = checker as ts.TypeChecker & {
    getResolvedSignatureForSignatureHelp: ts.TypeChecker["getResolvedSignature"];
  };
  const candidates: ts.Signature[] = [];
  internal.getResolvedSignatureForSignatureHelp(call, candidates, argumentCount);
  return candidates;
}

/** The folder whose layout `outDir` repeats. The public `getOutputFileNames` works it out from the root files alone. */
export function commonSourceFolder(program: ts.Program): string {
  return (program as ts.Program & { getCommonSourceDirectory(): string }).getCommonSourceDirectory();
}
