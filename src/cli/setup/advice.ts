import { PACKAGE_NAME } from "../../base";
import { isBefore } from "../../project/toolchain/installed-typescript";
import type { Installation } from "./installation";

export const REGISTER = `${PACKAGE_NAME}/register`;

interface Advice {
  title: string;
  /** A project that declares one of these is told by `init`. */
  packages: readonly string[];
  /** The tool's name in reports, where several rows are for one tool. */
  topic?: string;
  /** A sentence that starts in lower case. */
  fix: (installation: Installation) => string;
}

export function buildCommand({ manager }: Installation): string {
  return `"${manager.exec} ${PACKAGE_NAME} build"`;
}

const plugin =
  (entry: string, list = "plugins") =>
  (): string =>
    `import inlineDefaults from "${PACKAGE_NAME}/${entry}", and add inlineDefaults() to ${list}.`;

const throughEnvironment = (command: string) => (): string =>
  `run it as: NODE_OPTIONS="--import ${REGISTER}" ${command}`;

const afterBuild = (installation: Installation): string =>
  `build with ${buildCommand(installation)} and give it that JavaScript, or put one of this package's bundler plugins before it. What it compiles alone gets no defaults.`;

function jestTransform(transformer?: string): string {
  const name = `"${PACKAGE_NAME}/jest"`;
  const value = transformer === undefined ? name : `[${name}, { transformer: "${transformer}" }]`;
  return `set transform: { "\\\\.tsx?$": ${value} } in its configuration. For --watch, also set dependencyExtractor: "${PACKAGE_NAME}/jest-dependencies".`;
}

function patchForNest(installation: Installation): string {
  const { manager, typescript, isNative, isAlias, isPlugAndPlay } = installation;
  if (isNative || isAlias || isPlugAndPlay) return `build with ${buildCommand(installation)} in place of "nest build".`;
  const tsPatch = isBefore(typescript?.version ?? "6", 6) ? "ts-patch@3" : "ts-patch";
  return `keep its tsc builder, and patch the compiler: ${manager.add} ${tsPatch}, then add the script "prepare": "ts-patch install", and run it.`;
}

const TABLE = {
  tsc: {
    title: "tsc",
    packages: [],
    fix: (installation) => `build with ${buildCommand(installation)} in its place.`,
  },
  node: { title: "Node", packages: [], fix: () => `run it as: node --import ${REGISTER}` },
  tsx: {
    title: "tsx",
    packages: ["tsx"],
    fix: () => `run it as: tsx --import ${REGISTER} (after "watch", if that is there)`,
  },
  "ts-node": { title: "ts-node", packages: ["ts-node"], fix: throughEnvironment("ts-node") },
  mocha: { title: "Mocha", packages: ["mocha"], fix: throughEnvironment("mocha") },
  bun: {
    title: "Bun",
    packages: ["bun", "bun-types", "@types/bun"],
    fix: () => `pass --preload ${REGISTER}, or put preload = ["${REGISTER}"] at the top of bunfig.toml.`,
  },
  "bun-test": {
    title: "bun test",
    packages: ["bun", "bun-types", "@types/bun"],
    fix: () => `pass --preload ${REGISTER}, or put preload = ["${REGISTER}"] under [test] in bunfig.toml.`,
  },
  "bun-build": { title: "Bun's bundler", packages: [], fix: plugin("bun", "the plugins of a call of Bun.build()") },
  "ts-jest": {
    title: "Jest",
    topic: "jest",
    packages: ["jest", "ts-jest"],
    fix: ({ isNative, manager }) =>
      isNative
        ? `replace ts-jest, which cannot run on TypeScript 7 (${manager.add} @swc/jest @swc/core), and ${jestTransform("@swc/jest")}`
        : jestTransform(),
  },
  "swc-jest": { title: "Jest", topic: "jest", packages: ["@swc/jest"], fix: () => jestTransform("@swc/jest") },
  "babel-jest": { title: "Jest", topic: "jest", packages: ["babel-jest"], fix: () => jestTransform("babel-jest") },
  next: {
    title: "Next",
    packages: ["next"],
    fix: () =>
      `import withInlineDefaults from "${PACKAGE_NAME}/next" in next.config, and export withInlineDefaults(config).`,
  },
  nest: {
    title: "Nest",
    packages: ["@nestjs/cli"],
    fix: patchForNest,
  },
  vite: { title: "Vite", packages: ["vite"], fix: plugin("vite", "plugins in vite.config.ts") },
  vitest: { title: "Vitest", packages: ["vitest"], fix: plugin("vite") },
  rollup: { title: "Rollup", packages: ["rollup"], fix: plugin("rollup") },
  rolldown: { title: "Rolldown", packages: ["rolldown"], fix: plugin("rolldown") },
  tsdown: { title: "tsdown", packages: ["tsdown"], fix: plugin("rolldown") },
  tsup: { title: "tsup", packages: ["tsup"], fix: plugin("esbuild", "esbuildPlugins") },
  esbuild: {
    title: "esbuild",
    packages: ["esbuild"],
    fix: plugin("esbuild", "the plugins of a call of esbuild.build()"),
  },
  webpack: { title: "webpack", packages: ["webpack"], fix: plugin("webpack") },
  rspack: { title: "Rspack", packages: ["@rspack/core", "@rspack/cli"], fix: plugin("rspack") },
  swc: { title: "swc's own command", packages: ["@swc/cli"], fix: afterBuild },
  babel: { title: "Babel's own command", packages: ["@babel/cli"], fix: afterBuild },
} satisfies Record<string, Advice>;

export type Tool = keyof typeof TABLE;

/** How each tool is made to bind. `init` and `init --check` both speak from here. */
export const ADVICE: Record<Tool, Advice> = TABLE;
