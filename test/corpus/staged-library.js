const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { libraries, largeLibraries, testedLibraries, sharedCompilerOptions } = require("./libraries");
const { addTags } = require("./tagged-variant");

const checkout = path.resolve(__dirname, "../..");
const installed = (packageName) => path.join(checkout, "node_modules", packageName);

/** Searches as Node would from a package: its own dependencies first, then those of each folder above it. */
function installedFor(folder, packageName) {
  const candidate = path.join(folder, "node_modules", packageName);
  if (fs.existsSync(candidate)) return candidate;
  if (folder === checkout)
    throw new Error(`${packageName} is not installed. Run \`npm ci\` and \`npm run test:corpus\`.`);
  return installedFor(path.dirname(folder), packageName);
}

/** The `plugins` setting of each way to build a library, as each plugin's README gives it. */
const variants = {
  plain: [],
  plugin: [{ transform: "ts-inline-defaults", transformProgram: true }],
  peer: [
    { transform: "typescript-transform-paths" },
    { transform: "typescript-transform-paths", afterDeclarations: true },
  ],
};

/** A library's sources in a temporary folder, with one tsconfig and one output folder for each variant. */
class StagedLibrary {
  /** @param {string} name A key of `libraries`, `largeLibraries` or `testedLibraries`. */
  constructor(name, { tagged = false } = {}) {
    const library = libraries[name] ?? largeLibraries[name] ?? testedLibraries[name];
    const { packageName, compilerOptions, sources = ["src"], exclude = [], imports = [] } = library;
    const origin = installedFor(name in testedLibraries ? __dirname : checkout, packageName);
    this.name = name;
    this.folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `corpus-${name}-`)));

    for (const source of sources) {
      fs.cpSync(path.join(origin, source), path.join(this.folder, source), { recursive: true });
    }
    const excluded = exclude.map((one) => path.join(this.folder, one));
    this.taggedCalls = tagged ? addTags(path.join(this.folder, "src"), excluded) : 0;
    const type = compilerOptions.module === "commonjs" ? "commonjs" : "module";
    this.writeJson("package.json", { private: true, type });

    // The library's own package is never linked, so no import can reach its published JavaScript by mistake.
    this.#link("ts-inline-defaults", checkout);
    this.useTypeScript("typescript-7");
    for (const dependency of ["typescript-transform-paths", ...imports]) {
      this.#link(dependency, installedFor(origin, dependency));
    }

    for (const [variant, plugins] of Object.entries(variants)) {
      this.writeJson(`tsconfig.${variant}.json`, {
        compilerOptions: { ...sharedCompilerOptions, ...compilerOptions, outDir: `out/${variant}`, plugins },
        include: sources,
        exclude,
      });
    }
  }

  /** Chooses the TypeScript that our commands find. tspc always loads the one beside itself. */
  useTypeScript(alias) {
    fs.rmSync(path.join(this.folder, "node_modules/typescript"), { force: true });
    this.#link("typescript", installed(alias));
  }

  outDir(variant) {
    return path.join(this.folder, "out", variant);
  }

  /**
   * Makes a clean build with the real tspc. Type errors are a result, since a library may have been written for
   * another compiler version. A build that crashes or emits nothing throws.
   *
   * @param {keyof typeof variants} variant
   * @param {string[]} [nodeArguments]
   * @returns {{ status: number, output: string, milliseconds: number }}
   */
  compile(variant, nodeArguments = []) {
    const tspc = [...nodeArguments, path.join(installed("ts-patch"), "bin/tspc.js"), "--pretty", "false"];
    fs.rmSync(this.outDir(variant), { recursive: true, force: true });
    const command = [...tspc, "--project", `tsconfig.${variant}.json`];

    const start = performance.now();
    const run = spawnSync(process.execPath, command, { cwd: this.folder, encoding: "utf8", maxBuffer: Infinity });
    const milliseconds = performance.now() - start;
    if (run.error) throw run.error;

    const output = run.stdout + run.stderr;
    // tsc exits with 2 for "errors, but the output was written". An uncaught exception gives 1.
    if (![0, 2].includes(run.status) || !fs.existsSync(this.outDir(variant))) {
      throw new Error(`The ${variant} build of ${this.name} ended with ${run.signal ?? run.status}:\n${output}`);
    }
    return { status: run.status, output, milliseconds };
  }

  /** A plugin that never ran would look fast. */
  expectRewritten() {
    const read = (variant, file) => fs.readFileSync(path.join(this.outDir(variant), file), "utf8");
    const scripts = fs.readdirSync(this.outDir("plain"), { recursive: true }).filter((file) => file.endsWith(".js"));
    if (scripts.every((file) => read("plain", file) === read("plugin", file))) {
      throw new Error(`The plugin rewrote nothing in ${this.name}. Run \`npm run test:corpus\` to see why.`);
    }
  }

  readJson(file) {
    return JSON.parse(fs.readFileSync(path.join(this.folder, file), "utf8"));
  }

  writeJson(file, value) {
    fs.writeFileSync(path.join(this.folder, file), JSON.stringify(value, null, 2));
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  #link(packageName, target) {
    const link = path.join(this.folder, "node_modules", packageName);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link, "junction");
  }
}

module.exports = { StagedLibrary, installed, variants };
