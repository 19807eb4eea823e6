import path from "node:path";
import picomatch from "picomatch";
import { scriptsUnder } from "../../project/cache";

/** The part of a Jest project's configuration that is read here. */
export interface JestConfig {
  id: string;
  rootDir: string;
  roots: string[];
  cache: boolean;
  cacheDirectory: string;
  moduleNameMapper?: [pattern: string, targets: string | string[]][];
  modulePaths?: string[];
  modulePathIgnorePatterns: string[];
  testMatch: string[];
  testRegex: (string | RegExp)[];
  testPathIgnorePatterns: string[];
  setupFiles: string[];
  setupFilesAfterEnv: string[];
}

/** Every source under Jest's `roots`, short of `node_modules`. It is the same in each worker. */
export function findSources(config: JestConfig, withJavaScript: boolean): string[] {
  const isHidden = matcher(config.modulePathIgnorePatterns);
  const found = config.roots.flatMap((root) => scriptsUnder(root, withJavaScript));
  return [...new Set(found)].filter((name) => !isHidden(name)).sort();
}

/** The sources that Jest loads without an import: tests, manual mocks and set-up files. */
export function findTestFiles(config: JestConfig, withJavaScript: boolean): string[] {
  const { testMatch, testRegex, testPathIgnorePatterns, setupFiles, setupFilesAfterEnv } = config;
  const matches = picomatch(
    testMatch.filter((glob) => !glob.startsWith("!")),
    { dot: true },
  );
  const isTest = testRegex.length > 0 ? matcher(testRegex) : (name: string) => matches(name.replaceAll(path.sep, "/"));
  const isIgnored = matcher(testPathIgnorePatterns);
  const isSetup = (name: string): boolean =>
    name.split(path.sep).includes("__mocks__") || setupFiles.includes(name) || setupFilesAfterEnv.includes(name);
  return findSources(config, withJavaScript).filter((name) => (isTest(name) && !isIgnored(name)) || isSetup(name));
}

function matcher(patterns: readonly (string | RegExp)[]): (name: string) => boolean {
  const expressions = patterns.map((pattern) => new RegExp(pattern));
  return (name) => expressions.some((expression) => expression.test(name));
}

/** What Jest passes to each step of a transformer. */
export interface TransformOptions {
  config: JestConfig;
  cacheFS?: ReadonlyMap<string, string>;
}
