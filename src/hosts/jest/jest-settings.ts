import path from "node:path";
import type { ConfigSet, TsJestTransformOptions } from "ts-jest";
import type { TypeScript } from "../../project/cache";

export type JestConfig = TsJestTransformOptions["config"];

/** Every source under Jest's `roots`, short of `node_modules`. It is the same in each worker. */
export function findSources(configSet: ConfigSet, config: JestConfig): string[] {
  const { sys }: TypeScript = configSet.compilerModule;
  const extensions = [".ts", ".tsx", ".mts", ".cts", ...(allowsJs(configSet) ? [".js", ".jsx", ".mjs", ".cjs"] : [])];
  const isHidden = matcher([/\.d\.[cm]?ts$/, ...config.modulePathIgnorePatterns]);
  const found = config.roots.flatMap((root) => sys.readDirectory(root, extensions, undefined, ["**/*"]));
  return [...new Set(found.map((name) => path.resolve(name)))].filter((name) => !isHidden(name)).sort();
}

/** The sources that Jest loads without an import: tests, manual mocks and set-up files. */
export function findTestFiles(configSet: ConfigSet, config: JestConfig): string[] {
  const { testRegex, testPathIgnorePatterns, setupFiles, setupFilesAfterEnv } = config;
  const isTest = testRegex.length > 0 ? matcher(testRegex) : (name: string) => configSet.isTestFile(name);
  const isIgnored = matcher(testPathIgnorePatterns);
  const isSetup = (name: string): boolean =>
    name.split(path.sep).includes("__mocks__") || setupFiles.includes(name) || setupFilesAfterEnv.includes(name);
  return findSources(configSet, config).filter((name) => (isTest(name) && !isIgnored(name)) || isSetup(name));
}

export function allowsJs(configSet: ConfigSet): boolean {
  const { allowJs, checkJs } = configSet.parsedTsConfig.options as { allowJs?: boolean; checkJs?: boolean };
  return allowJs ?? checkJs ?? false;
}

function matcher(patterns: readonly (string | RegExp)[]): (name: string) => boolean {
  const expressions = patterns.map((pattern) => new RegExp(pattern));
  return (name) => expressions.some((expression) => expression.test(name));
}
