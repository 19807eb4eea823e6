import path from "node:path";
import type { ConfigSet, TsJestTransformOptions } from "ts-jest";
import type { TypeScript } from "../../compiler/classic";

export type JestConfig = TsJestTransformOptions["config"];

/** The part of Jest's configuration on which a snapshot depends. */
export interface JestSettings {
  rootDir: string;
  moduleNameMapper: [pattern: string, targets: string | string[]][];
  modulePaths: string[];
}

export function settingsOf({ rootDir, moduleNameMapper = [], modulePaths = [] }: JestConfig): JestSettings {
  return { rootDir, moduleNameMapper, modulePaths };
}

/** Every source that Jest loads without an import: tests, set-up files and manual mocks. It is the same in each worker. */
export function findTestFiles(configSet: ConfigSet, config: JestConfig): string[] {
  const { sys }: TypeScript = configSet.compilerModule;
  const extensions = [".ts", ".tsx", ".mts", ".cts", ...(allowsJs(configSet) ? [".js", ".jsx", ".mjs", ".cjs"] : [])];
  const matcher = (patterns: readonly (string | RegExp)[]): ((name: string) => boolean) => {
    const expressions = patterns.map((pattern) => new RegExp(pattern));
    return (name) => expressions.some((expression) => expression.test(name));
  };
  const matchesRegex = matcher(config.testRegex);
  const isIgnored = matcher([...config.testPathIgnorePatterns, ...config.modulePathIgnorePatterns]);
  const isTest = (name: string): boolean =>
    config.testRegex.length > 0 ? matchesRegex(name) : configSet.isTestFile(name);
  const found = config.roots
    .flatMap((root) => sys.readDirectory(root, extensions, undefined, ["**/*"]))
    .map((name) => path.resolve(name))
    .filter((name) => (isTest(name) || name.split(path.sep).includes("__mocks__")) && !isIgnored(name));
  const setup = [...config.setupFiles, ...config.setupFilesAfterEnv].filter((name) =>
    extensions.includes(path.extname(name)),
  );
  return [...new Set([...found, ...setup])].sort();
}

export function allowsJs(configSet: ConfigSet): boolean {
  const { allowJs, checkJs } = configSet.parsedTsConfig.options as { allowJs?: boolean; checkJs?: boolean };
  return allowJs ?? checkJs ?? false;
}
