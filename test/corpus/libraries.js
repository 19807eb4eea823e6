/**
 * The real libraries that the corpus tests and the benchmarks compile. Each is a dev dependency that ships its
 * TypeScript sources in `src`.
 *
 * @typedef {object} Library
 * @property {string} packageName The dev dependency that holds the sources.
 * @property {object} compilerOptions Added to the options that every library shares.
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

module.exports = { libraries, largeLibraries, sharedCompilerOptions };
