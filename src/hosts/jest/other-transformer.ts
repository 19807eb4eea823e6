import { createRequire } from "node:module";
import path from "node:path";

import { PACKAGE_NAME, boundText, digestOf, hash, isRecord, mapComment, splitMap } from "../../project/cache";
import { failure } from "./failure";
import type { JestProject } from "./jest-project";
import type { TransformOptions } from "./jest-settings";
import { runs } from "./runs";

interface Transformed {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (text: string, fileName: string, options: TransformOptions) => Result;

interface Transformer {
  createTransformer?(options: unknown): Transformer;
  getCacheKey?: Step<string>;
  process: Step<Transformed>;
  processAsync?: Step<Promise<Transformed>>;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its declarations for CommonJS do not parse
const remapping = require("@jridgewell/remapping") as (maps: string[], load: () => null) => { toString(): string };

const EXAMPLE = `["${PACKAGE_NAME}/jest", { "transformer": ["@swc/jest", { ... }] }]`;

/** Binds a file's text, and hands it to a transformer such as @swc/jest or babel-jest. */
export function wrappingTransformer(settings: Record<string, unknown>): object {
  const { name, innerOptions, tsconfig } = readSettings(settings);
  runs.transformerCreated(settings);
  let inner: Transformer | undefined;
  const innerFor = ({ config }: TransformOptions): Transformer => (inner ??= load(name, innerOptions, config.rootDir));
  // Jest instruments the result itself, by its map, so that coverage is of the written text.
  const forInner = (options: TransformOptions): TransformOptions =>
    Object.assign({}, options, { instrument: false, transformerConfig: innerOptions });
  const projectFor = (options: TransformOptions): JestProject =>
    runs.project(options, ["text", tsconfig], () => ({
      tsconfig: tsconfig?.replace("<rootDir>", options.config.rootDir),
    }));

  const getCacheKey: Step<string> = (text, fileName, options) => {
    const bound = projectFor(options).serve(fileName, text);
    const own = innerFor(options).getCacheKey?.(text, fileName, forInner(options)) ?? "";
    const { instrument, configString, supportsStaticESM } = options as unknown as Record<string, unknown>;
    return hash(
      own,
      text,
      fileName,
      JSON.stringify([instrument, configString, supportsStaticESM]),
      bound ? digestOf(bound) : "",
    );
  };
  const bind: Step<ReturnType<typeof boundText>> = (text, fileName, options) => {
    const bound = projectFor(options).serveValid(fileName, text);
    return bound && boundText(bound, text, fileName);
  };
  const process: Step<Transformed> = (text, fileName, options) => {
    const bound = bind(text, fileName, options);
    return mappedBack(innerFor(options).process(bound?.code ?? text, fileName, forInner(options)), bound?.map);
  };
  const processAsync: Step<Promise<Transformed>> = async (text, fileName, options) => {
    const transformer = innerFor(options);
    if (!transformer.processAsync) return process(text, fileName, options);
    const bound = bind(text, fileName, options);
    return mappedBack(await transformer.processAsync(bound?.code ?? text, fileName, forInner(options)), bound?.map);
  };
  return { getCacheKey, process, processAsync };
}

function readSettings({ transformer, tsconfig, ...rest }: Record<string, unknown>): {
  name: string;
  innerOptions: object;
  tsconfig?: string;
} {
  const [name, innerOptions = {}] = [transformer].flat();
  const [unknown] = Object.keys(rest);
  if (typeof name !== "string" || !isRecord(innerOptions)) {
    throw failure(
      `The "transformer" of ${PACKAGE_NAME}/jest is not a name, or a name and its options. Write ${EXAMPLE}.`,
    );
  }
  if (unknown !== undefined) {
    throw failure(
      `Beside "transformer", ${PACKAGE_NAME}/jest takes only "tsconfig", and not ${JSON.stringify(unknown)}. Give ${name} its options as in ${EXAMPLE}.`,
    );
  }
  if (tsconfig !== undefined && typeof tsconfig !== "string")
    throw failure(`The "tsconfig" of ${PACKAGE_NAME}/jest is not a path. Name a tsconfig.`);
  return { name, innerOptions, tsconfig };
}

function load(name: string, options: object, rootDir: string): Transformer {
  const request = createRequire(path.join(rootDir, "package.json"));
  let file: string;
  try {
    file = request.resolve(name.replace("<rootDir>", rootDir));
  } catch {
    throw failure(
      `${PACKAGE_NAME}/jest cannot find the transformer ${JSON.stringify(name)} from ${rootDir}. Run: npm install --save-dev ${name}`,
    );
  }
  const loaded = request(file) as Transformer & { default?: Transformer };
  const module = loaded.default ?? loaded;
  const transformer = module.createTransformer?.(options) ?? module;
  if (typeof transformer.process === "function") return transformer;
  throw failure(
    `${JSON.stringify(name)} is no Jest transformer, since it has no "process". Name one such as "@swc/jest" or "babel-jest".`,
  );
}

/** Makes the transformer's map lead to the written text. Inline snapshots are found by their column. */
function mappedBack(result: Transformed, binding: object | undefined): Transformed {
  const { code, map: inline } = splitMap(result.code);
  const given = result.map ?? inline;
  if (!binding || !given) return result;
  const map = remapping(
    [typeof given === "string" ? given : JSON.stringify(given), JSON.stringify(binding)],
    () => null,
  );
  return { code: code + mapComment(map), map: map.toString() };
}
