/**
 * The real libraries that the corpus tests and the benchmarks compile. Each is a dev dependency that ships its
 * TypeScript sources in `src`.
 *
 * @typedef {object} Library
 * @property {string} packageName The dev dependency that holds the sources.
 * @property {object} compilerOptions Added to the options that every library shares.
 * @property {string[]} [sources] The package's files and folders to compile, if more than `src`.
 * @property {string[]} [exclude] Sources to leave out, as the tsconfig's `exclude`.
 * @property {string[]} [imports] Installed packages that the sources import.
 */

const sharedCompilerOptions = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["esnext", "dom"],
  types: [],
  strict: true,
  skipLibCheck: true,
  declaration: true,
  rootDir: "src",
};

/** @type {Record<string, Library>} */
const libraries = {
  noble: {
    packageName: "@noble/hashes",
    compilerOptions: { rewriteRelativeImportExtensions: true },
  },
  rxjs: {
    packageName: "rxjs",
    compilerOptions: {
      removeComments: true,
      preserveConstEnums: true,
      sourceMap: true,
      stripInternal: true,
      paths: { rxjs: ["./src/index.ts"], "rxjs/*": ["./src/*"] },
    },
  },
  zod: {
    packageName: "zod",
    compilerOptions: {
      types: ["node"],
      paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts", "./src/*.ts"] },
    },
    exclude: ["src/v3/benchmarks"],
    imports: ["vitest", "@types/node"],
  },
};

/** Too large to build with tspc in every run. It is bound on both compilers, and built on TypeScript 7. */
const largeLibraries = {
  effect: {
    packageName: "effect",
    compilerOptions: {
      lib: ["es2022", "dom"],
      types: ["node"],
      exactOptionalPropertyTypes: true,
      stripInternal: true,
      paths: { "effect/*": ["./src/*.ts"] },
    },
    imports: ["@types/node", "fast-check", "@standard-schema/spec"],
  },
};

/** These ship their tests too. The `package.json` in this folder installs them, so the benchmarks leave them out. */
const testedLibraries = {
  "data-structure-typed": {
    packageName: "data-structure-typed",
    compilerOptions: { rootDir: ".", lib: ["esnext"], types: ["node", "jest"], useDefineForClassFields: false },
    sources: ["src", "test/unit", "test/utils", "test/types", "test/config.ts"],
    imports: ["vitest", "js-sdsl", "@types/node", "@types/jest"],
  },
  euclid: {
    packageName: "@mathigon/euclid",
    compilerOptions: {
      rootDir: ".",
      module: "commonjs",
      target: "es2016",
      // These packages' `exports` hide their declarations.
      paths: { "@mathigon/*": ["./node_modules/@mathigon/*/dist/index.d.ts"] },
    },
    sources: ["src", "test"],
    imports: ["@mathigon/core", "@mathigon/fermat", "tape", "@types/tape"],
  },
  "tldraw-store": {
    packageName: "@tldraw/store",
    compilerOptions: {
      jsx: "preserve",
      lib: ["es2023", "dom"],
      types: ["node", "vitest/globals"],
      // The published declarations leave out internal exports that the sources import.
      paths: { "@tldraw/*": ["./node_modules/@tldraw/*/src/index.ts"] },
    },
    imports: ["vitest", "@tldraw/state", "@tldraw/utils", "@types/node"],
  },
};

module.exports = { libraries, largeLibraries, testedLibraries, sharedCompilerOptions };
