import fs from "node:fs";
import path from "node:path";
import { PACKAGE_NAME, Workspace, failure, formatMessage, isError } from "../../project";
import { type BundlerOptions, checkOptions, setupError } from "./options";

/** It names none of Bun's types, so that it checks without them. */
export interface BunPlugin {
  name: string;
  setup(build: object): void;
}

interface Loaded {
  contents: string;
  loader: string;
}

/** The runtime's builder, which `Bun.plugin` gives, has only `onLoad`. */
interface Builder {
  config?: { outdir?: string; tsconfig?: string; loader?: Record<string, string> };
  onLoad(which: { filter: RegExp; namespace: string }, load: (module: { path: string }) => Loaded | undefined): void;
  onStart?(start: () => void): void;
  onEnd?(end: (result: { success: boolean }) => void): void;
}

const OWN_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;
/** The runtime takes whatever a plugin loads for an ES module, which a `.js` or `.cts` file need not be. */
const OWN_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx)$/;

/** Binds omitted arguments in `Bun.build`, and with `Bun.plugin` in the modules that Bun runs. */
export function inlineDefaults(options?: BundlerOptions): BunPlugin {
  const { tsconfig } = checkOptions(options);
  return {
    name: PACKAGE_NAME,
    setup(build) {
      if (isBun(build)) return setUpBun(build, tsconfig);
      throw setupError(`${PACKAGE_NAME}/bun is for Bun. Here, import "${PACKAGE_NAME}/esbuild".`);
    },
  };
}

/** esbuild itself may run under Bun, so only the builder tells them apart. */
export function isBun(build: object): boolean {
  return "config" in build || !("initialOptions" in build);
}

export function setUpBun(builder: object, tsconfig: string | undefined): void {
  const build = builder as Builder;
  const { config } = build;
  const workspace = new Workspace(process.cwd(), tsconfig ?? config?.tsconfig);
  const loaded = new Set<string>();
  const printed = new Set<string>();
  const start = (): void => {
    loaded.clear();
    printed.clear();
    workspace.startBuild();
  };
  // A plugin cannot add to a build's logs.
  const warn = (texts: string[]): void => {
    for (const text of texts) if (printed.size < printed.add(text).size) console.warn(text);
  };

  build.onStart?.(start);

  build.onLoad({ filter: config ? OWN_SCRIPT : OWN_MODULE, namespace: "file" }, ({ path: file }) => {
    const extension = path.extname(file);
    const loader = config?.loader?.[extension] ?? extension.replace(/^\.[cm]?/, "");
    if (!/^[jt]sx?$/.test(loader)) return undefined;
    // `--hot` and the dev server load a file again with no other sign of an edit.
    if (loaded.has(file)) start();
    loaded.add(file);
    const rewrite = workspace.rewrite(file);
    if (rewrite?.errors.length) throw failure(rewrite.errors);
    warn((rewrite?.messages() ?? []).map((message) => formatMessage(message)));
    // The runtime has no next plugin to turn to.
    if (!rewrite?.output) return config ? undefined : { contents: fs.readFileSync(file, "utf8"), loader };
    // Bun reads no source map from a plugin, so its own leads to the bound text.
    return { contents: rewrite.output.code, loader };
  });

  if (!config) return;
  build.onEnd?.(({ success }) => {
    try {
      if (!success) return;
      const messages = workspace.messages();
      warn(messages.filter((message) => !isError(message)).map((message) => formatMessage(message)));
      if (messages.some(isError)) throw failure(messages.filter(isError));
      if (config.outdir) workspace.storeManifest(path.resolve(config.outdir));
    } finally {
      workspace.close();
    }
  });
}
