import type ts from "typescript";
import { PACKAGE_NAME } from "../../base";
import type { TypeScript } from "../../compiler/classic";
import { announceFixableCodes } from "../../compiler/internals";
import { CODES } from "../../diagnostics";
import { hintsIn } from "../../editing";
import { findEditorEntry, findEntries } from "../../project/options/entries";
import { Session } from "../../project/session/session";
import type * as Classic from "../classic-types";
import { codeFixes } from "./code-fixes";
import { completionDetails, withOurCompletions } from "./completion";
import { withFileDiagnostics, withOptionDiagnostics } from "./diagnostics";
import { withDefaultsInHover } from "./hover";
import { definitionOf, referencesOf, renameInfoOf, renameLocationsOf } from "./navigation";
import { withDefaultsInSignatures } from "./signature-help";

/** Each time that a tsconfig changes, tsserver applies its plugins again, on top of the service that they gave before. */
const decorated = new WeakSet<ts.server.Project>();

const OUR_CODES = Object.values(CODES);

/** The language-service plugin. tsserver hands over its own TypeScript. */
export function createEditorPlugin({ typescript }: { typescript: Classic.Api }): Classic.PluginModule {
  return {
    create: (info) => {
      if (decorated.has(info.project)) return info.languageService;
      decorated.add(info.project);
      announceFixableCodes(typescript, OUR_CODES);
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

/** Our answer about a file, if we have one. */
type Feature<Answer> = (session: Session, file: ts.SourceFile) => Answer | undefined;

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

  /** tsserver asks each project about the file that declares a name, which may be another package's. */
  const inAnyFile = <Answer>(feature: string, fileName: string, answer: Feature<Answer>): Answer | undefined =>
    extend(`${feature} for ${fileName}`, undefined, (session) => {
      const file = session.program.getSourceFile(fileName);
      return file && answer(session, file);
    });

  const inFile = <Answer>(feature: string, fileName: string, answer: Feature<Answer>): Answer | undefined =>
    inAnyFile(feature, fileName, (session, file) =>
      session.binder().compiler.originOf(file) === "project" ? answer(session, file) : undefined,
    );

  const definitionAt = (fileName: string, position: number): ts.DefinitionInfoAndBoundSpan | undefined =>
    inFile("definition", fileName, (session, file) =>
      definitionOf(session, file, position, (...place) => service.getDefinitionAtPosition(...place)),
    );

  return {
    ...service,
    getCompilerOptionsDiagnostics: () => {
      const own = service.getCompilerOptionsDiagnostics();
      return extend("option diagnostics", own, (session) => withOptionDiagnostics(session, own));
    },
    getSemanticDiagnostics: (fileName) => {
      const own = service.getSemanticDiagnostics(fileName);
      return (
        inFile("diagnostics", fileName, (session, file) => withFileDiagnostics(session, file, own, stopIfCancelled)) ??
        own
      );
    },
    provideInlayHints: (fileName, span, ...rest) => {
      const own = service.provideInlayHints(fileName, span, ...rest);
      const hints = inFile("inlay hints", fileName, (session, file) =>
        hintsIn(session.binder(), file, span.start, span.start + span.length),
      );
      const ours = (hints ?? []).map((hint) => ({ ...hint, kind: typescript.InlayHintKind.Parameter }));
      return [...own, ...ours].sort((a, b) => a.position - b.position);
    },
    getSignatureHelpItems: (fileName, ...rest) => {
      const own = service.getSignatureHelpItems(fileName, ...rest);
      return (
        own &&
        (inFile("signature help", fileName, (session, file) => withDefaultsInSignatures(session, file, own)) ?? own)
      );
    },
    getQuickInfoAtPosition: (fileName, position, ...rest) => {
      const own = service.getQuickInfoAtPosition(fileName, position, ...rest);
      return inFile("hover", fileName, (session, file) => withDefaultsInHover(session, file, position, own)) ?? own;
    },
    getCompletionsAtPosition: (fileName, position, ...rest) => {
      const own = service.getCompletionsAtPosition(fileName, position, ...rest);
      return inFile("completion", fileName, (session, file) => withOurCompletions(session, file, position, own)) ?? own;
    },
    getCompletionEntryDetails: (fileName, position, name, ...rest) =>
      inFile("completion", fileName, (session, file) => completionDetails(session, file, position, name)) ??
      service.getCompletionEntryDetails(fileName, position, name, ...rest),
    getDefinitionAtPosition: (fileName, position, ...rest) =>
      definitionAt(fileName, position)?.definitions ?? service.getDefinitionAtPosition(fileName, position, ...rest),
    getDefinitionAndBoundSpan: (fileName, position) =>
      definitionAt(fileName, position) ?? service.getDefinitionAndBoundSpan(fileName, position),
    findReferences: (fileName, position) =>
      inAnyFile("references", fileName, (session, file) =>
        referencesOf(session, file, position, (...place) => service.findReferences(...place)),
      ) ?? service.findReferences(fileName, position),
    getRenameInfo: (fileName, position, preferences) => {
      const ask = (name: string, offset: number): ts.RenameInfo => service.getRenameInfo(name, offset, preferences);
      return (
        inFile("rename", fileName, (session, file) => renameInfoOf(session, file, position, ask)) ??
        ask(fileName, position)
      );
    },
    findRenameLocations: (fileName, position, inStrings, inComments, preferences) => {
      const ask = (name: string, offset: number): readonly ts.RenameLocation[] | undefined =>
        service.findRenameLocations(name, offset, inStrings, inComments, preferences as ts.UserPreferences);
      return (
        inAnyFile("rename", fileName, (session, file) => renameLocationsOf(session, file, position, ask)) ??
        ask(fileName, position)
      );
    },
    getSupportedCodeFixes: (fileName) => [
      ...new Set([...service.getSupportedCodeFixes(fileName), ...OUR_CODES.map(String)]),
    ],
    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => {
      const own = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      if (!codes.some((code) => OUR_CODES.includes(code))) return own;
      const ours = inFile("fixes", fileName, (session, file) =>
        codeFixes(session, file, { start, end }, codes, stopIfCancelled),
      );
      return [...own, ...(ours ?? [])];
    },
  };
}
