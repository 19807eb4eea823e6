import fs from "node:fs";
import path from "node:path";
import { PACKAGE_NAME, Workspace, failure, formatMessage, isError } from "../../project";
import type { FromNext } from "./loader";
import { type BundlerOptions, checkOptions, setupError } from "./options";
import { inlineDefaults as forWebpack } from "./webpack";

interface WebpackConfig {
  plugins?: unknown[];
}

interface BuildFolders {
  projectDir: string;
  distDir: string;
}

/** As much of Next's configuration as is read here. */
interface NextConfig {
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  outputFileTracingRoot?: string;
  turbopack?: { root?: string; rules?: Record<string, unknown> };
  typescript?: { tsconfigPath?: string };
  compiler?: { runAfterProductionCompile?: (folders: BuildFolders) => Promise<void> };
}

const LOADER = path.resolve(__dirname, "../../entries/loader.js");
const SCRIPTS = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

/** Binds omitted arguments in Next, under Turbopack and webpack. It takes a configuration, or a function that gives one. */
export function withInlineDefaults<Config extends object>(
  config: Config = {} as Config,
  options?: BundlerOptions,
): Config {
  const checked = checkOptions(options);
  const extend = (given: unknown): unknown => {
    if (given instanceof Promise) return given.then(extend);
    if (typeof given === "function") return (...args: unknown[]) => extend(Reflect.apply(given, undefined, args));
    if (typeof given === "object" && given !== null && !Array.isArray(given)) return extended(given, checked);
    const problem = `${PACKAGE_NAME}/next takes Next's configuration. Write: export default withInlineDefaults(nextConfig);`;
    throw setupError(problem);
  };
  return extend(config) as Config;
}

function extended(config: NextConfig, options: BundlerOptions): NextConfig {
  const tsconfig = options.tsconfig ?? config.typescript?.tsconfigPath;
  const major = nextMajor();
  const reportsAtEnd = major >= 16 && process.env.NODE_ENV === "production";
  const root = config.outputFileTracingRoot ?? config.turbopack?.root;
  const next: FromNext = { ...(root && { root }), reportsAtEnd };
  const loader = { loader: LOADER, options: { ...(tsconfig && { tsconfig }), next } };
  // Next 15 knows no `condition`.
  const rule =
    major >= 16
      ? { condition: { not: "foreign" }, loaders: [loader] }
      : { foreign: false, default: { loaders: [loader] } };
  const rules = config.turbopack?.rules ?? {};
  // The same pattern in other words leaves a rule of the user's in its place.
  let pattern = SCRIPTS;
  while (pattern in rules) pattern = pattern.replace("}", ",ts}");
  const result: NextConfig = {
    ...config,
    // Turbopack applies the rules in their order, and another may strip the types.
    turbopack: { ...config.turbopack, rules: { [pattern]: rule, ...rules } },
    webpack(given, context) {
      const own = config.webpack ? config.webpack(given, context) : given;
      // Next has a message of its own for a function that gives nothing.
      if (own) (own.plugins ??= []).push(forWebpack({ tsconfig }));
      return own;
    },
  };
  if (!reportsAtEnd) return result;
  const runAfterProductionCompile = async (folders: BuildFolders): Promise<void> => {
    if (process.env.TURBOPACK) finishBuild(folders, tsconfig);
    await config.compiler?.runAfterProductionCompile?.(folders);
  };
  return { ...result, compiler: { ...config.compiler, runAfterProductionCompile } };
}

/** Turbopack has no plugins, and its loaders see neither the whole build nor a module that is cached. */
function finishBuild({ projectDir, distDir }: BuildFolders, tsconfig: string | undefined): void {
  const workspace = new Workspace(projectDir, tsconfig);
  try {
    workspace.meetRoot();
    const messages = workspace.messages();
    for (const message of messages) if (!isError(message)) console.warn(formatMessage(message));
    if (messages.some(isError)) throw failure(messages.filter(isError));
    workspace.storeManifest(path.resolve(projectDir, distDir));
  } finally {
    workspace.close();
  }
}

/** The Next that runs is the one beside this process's script. */
function nextMajor(): number {
  try {
    const paths = [process.argv[1] ? path.dirname(fs.realpathSync(process.argv[1])) : ".", process.cwd(), __dirname];
    const manifest = fs.readFileSync(require.resolve("next/package.json", { paths }), "utf8");
    return parseInt((JSON.parse(manifest) as { version: string }).version);
  } catch {
    // Another tool reads the configuration, and the newest form will do.
    return Infinity;
  }
}
