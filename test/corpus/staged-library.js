const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { libraries, sharedCompilerOptions } = require("./libraries");

const checkout = path.resolve(__dirname, "../..");
const installed = (packageName) => path.join(checkout, "node_modules", packageName);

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
  /** @param {string} name A key of `libraries`. */
  constructor(name) {
    const { packageName, compilerOptions, exclude = [], imports = [] } = libraries[name];
    this.name = name;
    this.folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `corpus-${name}-`)));

    fs.cpSync(path.join(installed(packageName), "src"), path.join(this.folder, "src"), { recursive: true });
    this.writeJson("package.json", { private: true, type: "module" });

    // The library's own package is never linked, so no import can reach its published JavaScript by mistake.
    this.#link("ts-inline-defaults", checkout);
    for (const dependency of ["typescript-transform-paths", ...imports]) this.#link(dependency, installed(dependency));

    for (const [variant, plugins] of Object.entries(variants)) {
      this.writeJson(`tsconfig.${variant}.json`, {
        compilerOptions: { ...sharedCompilerOptions, ...compilerOptions, outDir: this.outDir(variant), plugins },
        include: ["src"],
        exclude,
      });
    }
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
    fs.rmSync(this.outDir(variant), { recursive: true, force: true });
    const tspc = path.join(installed("ts-patch"), "bin/tspc.js");
    const command = [...nodeArguments, tspc, "--project", `tsconfig.${variant}.json`, "--pretty", "false"];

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
