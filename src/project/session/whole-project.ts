import type ts from "typescript";
import type { Session } from "./session";

const known = new WeakMap<Session, Session>();

/** The files that a language service lacked. It makes a new program for each file that it learns of. */
const parsed = new WeakMap<object, Map<string, ts.SourceFile>>();

/**
 * The session that sees all of a tsconfig's files. ts-node's language service holds only the imports of what has run
 * so far, so a subclass that is loaded later would be unknown when its base is bound.
 */
export function wholeProjectOf(session: Session): Session {
  if (session.driver !== "service") return session;
  const whole = known.get(session) ?? widen(session);
  known.set(session, whole);
  return whole;
}

function widen(session: Session): Session {
  const { typescript, program } = session;
  const { configFilePath } = program.getCompilerOptions();
  if (typeof configFilePath !== "string") return session;
  const reader = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const listed = typescript.getParsedCommandLineOfConfigFile(configFilePath, undefined, reader)?.fileNames ?? [];
  const missing = listed.filter((name) => !program.getSourceFile(name));
  if (missing.length === 0) return session;

  // A patched TypeScript must not run the plugin again.
  const options = { ...program.getCompilerOptions(), plugins: [] };
  const files = parsed.get(typescript) ?? new Map<string, ts.SourceFile>();
  parsed.set(typescript, files);
  const host: ts.CompilerHost = {
    ...typescript.createCompilerHost(options),
    getSourceFile: (name, format) => {
      // Sharing the service's own trees lets their bindings apply to what it emits.
      const own = program.getSourceFile(name);
      const text = own ? undefined : typescript.sys.readFile(name);
      if (text === undefined) return own;
      if (files.get(name)?.text !== text) files.set(name, typescript.createSourceFile(name, text, format));
      return files.get(name);
    },
  };
  const rootNames = [...program.getRootFileNames(), ...missing];
  const projectReferences = program.getProjectReferences();
  return session.withProgram(typescript.createProgram({ rootNames, options, host, projectReferences }));
}
