import type ts from "typescript";
import { PACKAGE_NAME } from "../../base";
import type { TypeScript } from "../../compiler/classic";
import { findEditorEntry, findEntries } from "../../project/options/entries";
import { Session } from "../../project/session/session";
import type * as Classic from "../classic-types";
import { withFileDiagnostics, withOptionDiagnostics } from "./diagnostics";
import { withDefaultsInHover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { withDefaultsInSignatures } from "./signature-help";

/** Each time that a tsconfig changes, tsserver applies its plugins again, on top of the service that they gave before. */
const decorated = new WeakSet<ts.server.Project>();

/** The language-service plugin. tsserver hands over its own TypeScript. */
export function createEditorPlugin({ typescript }: { typescript: Classic.Api }): Classic.PluginModule {
  return {
    create: (info) => {
      if (decorated.has(info.project)) return info.languageService;
      decorated.add(info.project);
      return decorate(typescript, info);
    },
  };
}

const sessions = new WeakMap<ts.TypeChecker, Session>();

/** A cancelled check leaves its checker half-way, and the program then makes another. So a session lasts as long as its checker. */
function sessionOf(typescript: TypeScript, program: ts.Program): Session {
  const checker = program.getTypeChecker();
  const [entry] = findEntries(program.getCompilerOptions().plugins);
  // `Session.open` would give the same program its earlier session.
  const session = sessions.get(checker) ?? Session.open(typescript, Object.create(program) as ts.Program, entry);
  sessions.set(checker, session);
  return session;
}

function decorate(typescript: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { languageService: service, languageServiceHost: host, project } = info;
  // tsserver leaves a plugin in place when its entry goes. One that the editor itself loads has no entry.
  const isGlobal = (info.config as { global?: boolean }).global === true;
  const isEnabled = (): boolean => isGlobal || findEditorEntry(project.getCompilerOptions().plugins) !== undefined;

  const stopIfCancelled = (): void => {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- tsserver knows a cancellation by this class
    if (host.getCancellationToken?.().isCancellationRequested()) throw new typescript.OperationCanceledException();
  };

  /** Adds to the editor's own answer, which stands if anything of ours fails. */
  const extend = <Answer>(feature: string, answer: Answer, add: (session: Session) => Answer): Answer => {
    try {
      const program = service.getProgram();
      return program && isEnabled() ? add(sessionOf(typescript, program)) : answer;
    } catch (error) {
      if (error instanceof typescript.OperationCanceledException) throw error;
      const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
      project.projectService.logger.msg(`${PACKAGE_NAME} failed in ${feature}: ${detail}`, typescript.server.Msg.Err);
      return answer;
    }
  };

  const extendInFile = <Answer>(
    feature: string,
    fileName: string,
    answer: Answer,
    add: (session: Session, file: ts.SourceFile, answer: NonNullable<Answer>) => Answer,
  ): Answer => {
    if (!answer) return answer;
    return extend(`${feature} for ${fileName}`, answer, (session) => {
      const file = session.program.getSourceFile(fileName);
      return file && session.binder().compiler.originOf(file) === "project" ? add(session, file, answer) : answer;
    });
  };

  return {
    ...service,
    getCompilerOptionsDiagnostics: () => {
      const own = service.getCompilerOptionsDiagnostics();
      return extend("option diagnostics", own, (session) => withOptionDiagnostics(session, own));
    },
    getSemanticDiagnostics: (fileName) =>
      extendInFile("diagnostics", fileName, service.getSemanticDiagnostics(fileName), (session, file, own) =>
        withFileDiagnostics(session, file, own, stopIfCancelled),
      ),
    provideInlayHints: (fileName, span, ...rest) =>
      extendInFile("inlay hints", fileName, service.provideInlayHints(fileName, span, ...rest), (session, file, own) =>
        [...own, ...inlayHints(session, file, span)].sort((a, b) => a.position - b.position),
      ),
    getSignatureHelpItems: (fileName, ...rest) =>
      extendInFile(
        "signature help",
        fileName,
        service.getSignatureHelpItems(fileName, ...rest),
        withDefaultsInSignatures,
      ),
    getQuickInfoAtPosition: (fileName, ...rest) =>
      extendInFile("hover", fileName, service.getQuickInfoAtPosition(fileName, ...rest), withDefaultsInHover),
  };
}
