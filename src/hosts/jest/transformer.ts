import { type ConfigSet, TsJestTransformer, type TsJestTransformOptions, type TsJestTransformerOptions } from "ts-jest";
import { type BoundFile, PACKAGE_NAME, digestOf, packageTypeOf, treeTransformer } from "../../project/cache";
import { failure } from "./failure";
import type { JestProject } from "./jest-project";
import { runs } from "./runs";

type Step<Result> = (text: string, fileName: string, options: TsJestTransformOptions) => Result;

/**
 * ts-jest, with a first transformer that writes in the bindings. They come from a program of our
 * own, since under `isolatedModules` ts-jest has none, and otherwise its program grows as tests load files.
 */
export function bindingTransformer(tsJestOptions: TsJestTransformerOptions | undefined): object {
  const tsJest = new TsJestTransformer(tsJestOptions);

  runs.transformerCreated(tsJestOptions);

  const projectFor = (options: TsJestTransformOptions): JestProject => {
    const configSet = configSetOf(tsJest, options);
    const legacyOptions = options.config.globals?.["ts-jest"];
    const tsconfig = tsJestOptions?.tsconfig ?? legacyOptions?.tsconfig;
    return runs.project(options, ["ts-jest", tsconfig], () => ({
      tsconfig:
        typeof tsconfig === "string"
          ? configSet.resolvePath(tsconfig)
          : typeof tsconfig === "object"
            ? tsconfig
            : undefined,
      typescript: configSet.compilerModule,
    }));
  };
  const isCode = (fileName: string, options: TsJestTransformOptions): boolean =>
    !configSetOf(tsJest, options).shouldStringifyContent(fileName);

  const getCacheKey: Step<string> = (text, fileName, options) => {
    const bound = isCode(fileName, options) ? projectFor(options).serve(fileName, text) : undefined;
    // ts-jest's key leaves the type out, so it would serve CommonJS after `"type": "module"` is added.
    return `${tsJest.getCacheKey(text, fileName, options)}${packageTypeOf(fileName)}${bound ? digestOf(bound) : ""}`;
  };

  const withBindings =
    <Result>(compile: Step<Result>): Step<Result> =>
    (text, fileName, options) => {
      const bound = isCode(fileName, options) ? projectFor(options).serveValid(fileName, text) : undefined;
      if (!bound?.edits) return compile(text, fileName, options);
      // It goes before ts-jest's hoisting of `jest.mock`. Even `processAsync` emits before it first waits.
      const { before } = configSetOf(tsJest, options).resolvedTransformers;
      before.unshift(astTransformer(bound, fileName));
      try {
        return compile(text, fileName, options);
      } finally {
        before.shift();
      }
    };

  return {
    getCacheKey,
    getCacheKeyAsync: ((...step) => Promise.resolve(getCacheKey(...step))) satisfies Step<Promise<string>>,
    process: withBindings((...step) => tsJest.process(...step)),
    processAsync: withBindings((...step) => tsJest.processAsync(...step)),
  };
}

function astTransformer(bound: BoundFile, fileName: string): ConfigSet["resolvedTransformers"]["before"][number] {
  const refuse = (): never => {
    throw failure(`${fileName} changed while Jest was compiling it. Run Jest again.`);
  };
  return {
    name: PACKAGE_NAME,
    version: 1,
    factory: ({ configSet }) => treeTransformer(configSet.compilerModule, bound, refuse),
  };
}

/**
 * The one use of ts-jest beyond its public API. The protected `_createConfigSet` will not do: where
 * another pattern of `transform` uses plain ts-jest, whichever is asked first makes the set for both.
 */
function configSetOf(tsJest: TsJestTransformer, options: TsJestTransformOptions): ConfigSet {
  return (tsJest as unknown as { _configsFor(options: TsJestTransformOptions): ConfigSet })._configsFor(options);
}
