import { createHash } from "node:crypto";
import type ts from "typescript";
import { closure, memoize } from "../../base";
import { walk } from "../../compiler";
import type { MappedOutput } from "../../compiler/internals";
import type { Session } from "../../project/session/session";
import { bindingSurface } from "./binding-surface";

const known = new WeakMap<Session, Upstream>();

export function upstreamOf(session: Session): Upstream {
  const upstream = known.get(session) ?? new Upstream(session);
  known.set(session, upstream);
  return upstream;
}

/**
 * Passes a change of defaults down a chain of project references.
 *
 * With app -> mid -> lib, `tsc --build` skips app, and never loads the plugin for it, unless a declaration
 * file of mid changes. `export * from "lib"` does not, so such a file ends with a hash of lib's defaults.
 */
class Upstream {
  private readonly isInChain: boolean;
  private readonly hashes = new Map<string, string[]>();

  constructor(private readonly session: Session) {
    const { program } = session;
    this.isInChain = program.getCompilerOptions().composite === true && !!program.getProjectReferences()?.length;
  }

  /** The hash of what some sources import from other projects, or none if that has no default and no constant. */
  hashFor(sources: readonly ts.SourceFile[]): string[] {
    if (!this.isInChain) return [];
    const upstreamImports = (file: ts.SourceFile): ts.SourceFile[] =>
      [...this.importsOf(file).values()].filter((imported) => this.isUpstream(imported));
    const files = [...closure(sources.flatMap(upstreamImports), upstreamImports)];
    const key = files.map(({ fileName }) => fileName).join("\n");
    const hash = this.hashes.get(key) ?? this.hashOf(files);
    this.hashes.set(key, hash);
    return hash;
  }

  /** Adds the hash to each declaration file through which another project can be seen. */
  marking(write: ts.WriteFileCallback | undefined): ts.WriteFileCallback | undefined {
    if (!write || !this.isInChain) return write;
    return (name, text, byteOrderMark, onError, printed = [], data) => {
      // A declaration file comes with its transformed tree, whose new nodes have no parents.
      const sources = printed.map((file) => this.session.program.getSourceFile(file.fileName) ?? file);
      const [hash] = /\.d\.[cm]?ts$/.test(name) && this.showsUpstream(text, sources) ? this.hashFor(sources) : [];
      if (hash !== undefined) text = withLastLine(text, `// ts-inline-defaults: upstream ${hash}`, data);
      write(name, text, byteOrderMark, onError, printed, data);
    };
  }

  private hashOf(files: readonly ts.SourceFile[]): string[] {
    const surface = bindingSurface(this.session.typescript, files);
    if (surface.length === 0) return [];
    return [createHash("sha256").update(JSON.stringify(surface)).digest("hex").slice(0, 16)];
  }

  /** An inferred type may name a module that the source does not, so an unknown specifier counts. */
  private showsUpstream(text: string, sources: readonly ts.SourceFile[]): boolean {
    return this.session.typescript.preProcessFile(text).importedFiles.some(({ fileName: specifier }) =>
      sources.some((source) => {
        const imported = this.importsOf(source).get(specifier);
        return !imported || this.isUpstream(imported);
      }),
    );
  }

  /** A workspace's package is reached through a link, but is known by its real path. */
  private isUpstream(file: ts.SourceFile): boolean {
    const isLibrary = this.session.binder().compiler.originOf(file) === "library";
    return isLibrary && file.isDeclarationFile && !file.fileName.includes("/node_modules/");
  }

  private readonly importsOf = memoize((file: ts.SourceFile): Map<string, ts.SourceFile> => {
    const { facts } = this.session.binder();
    const syntax = this.session.typescript;
    const imports = new Map<string, ts.SourceFile>();
    walk(file, (node) => {
      if (!syntax.isStringLiteral(node)) return true;
      const { parent } = node;
      const isSpecifier =
        syntax.isImportDeclaration(parent) ||
        syntax.isExportDeclaration(parent) ||
        syntax.isExternalModuleReference(parent) ||
        syntax.isImportTypeNode(parent.parent) ||
        (syntax.isCallExpression(parent) && parent.expression.kind === syntax.SyntaxKind.ImportKeyword);
      const imported = isSpecifier ? facts.modules.fileOf(node) : undefined;
      if (imported) imports.set(node.text, imported);
      return false;
    });
    return imports;
  });
}

/** The builder compares a file's text up to `sourceMapUrlPos`, so the line goes before that, and moves it. */
function withLastLine(text: string, line: string, data: MappedOutput | undefined): string {
  const end = data?.sourceMapUrlPos ?? text.length;
  const added = line + (text.slice(0, end).endsWith("\r\n") ? "\r\n" : "\n");
  if (data?.sourceMapUrlPos !== undefined) data.sourceMapUrlPos += added.length;
  return text.slice(0, end) + added + text.slice(end);
}
