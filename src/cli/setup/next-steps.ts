import { PACKAGE_NAME, ancestorsOf, dependenciesOf, installedVersion, readPackage } from "../../base";
import { isBefore } from "../../project/toolchain/installed-typescript";

/** One element of `steps` in `init --json`. */
export interface Step {
  topic: string;
  message: string;
}

const BUNDLERS = {
  vite: "Vite",
  vitest: "Vitest",
  rollup: "Rollup",
  esbuild: "esbuild",
  webpack: "webpack",
};

const TYPE_STRIPPERS = {
  swc: ["@swc/core", "@swc/cli", "@swc/jest", "swc-loader"],
  Babel: ["@babel/core", "@babel/preset-typescript", "babel-jest", "babel-loader"],
};

const BUILD = `"npx ${PACKAGE_NAME} build"`;

/** What is left to do for the TypeScript and the tools of the project in a folder. */
export function nextSteps(folder: string, hasReferences: boolean): Step[] {
  const version = installedVersion("typescript", folder);
  const isNative = version !== undefined && !isBefore(version, 7);
  // What is installed says less than what the package and its workspace ask for: Jest alone brings Babel.
  const declared = ancestorsOf(folder).flatMap((one) => dependenciesOf(readPackage(one), true));
  const uses = (...names: string[]): boolean => names.some((name) => declared.includes(name));
  const steps: Step[] = [];
  const add = (topic: string, message: string): void => void steps.push({ topic, message });

  if (installedVersion(PACKAGE_NAME, folder) === undefined) {
    add("install", `Install this package in the project: npm install --save-dev ${PACKAGE_NAME}`);
  }
  add("build", buildStep(version, installedVersion("ts-patch", folder), hasReferences));
  if (uses("jest", "ts-jest")) {
    const install = installedVersion("ts-jest", folder) === undefined ? "install ts-jest, and " : "";
    add(
      "jest",
      isNative
        ? `ts-jest cannot run on TypeScript 7. Run Jest on the output of ${BUILD}, or use Vitest with "${PACKAGE_NAME}/vite".`
        : `For Jest, ${install}set transform: { "\\\\.tsx?$": "${PACKAGE_NAME}/jest" } in its configuration. For --watch, also set dependencyExtractor: "${PACKAGE_NAME}/jest-dependencies".`,
    );
  }
  for (const [name, title] of Object.entries(BUNDLERS)) {
    const entry = `${PACKAGE_NAME}/${name === "vitest" ? "vite" : name}`;
    if (uses(name))
      add(name, `For ${title}, import inlineDefaults from "${entry}", and add inlineDefaults() to plugins.`);
  }
  for (const [title, names] of Object.entries(TYPE_STRIPPERS)) {
    if (!uses(...names)) continue;
    const message = `${title} ignores the tsconfig's plugins, so what it compiles alone gets no defaults. Put one of this package's bundler plugins before it, or give it the built JavaScript.`;
    add(title.toLowerCase(), message);
  }
  add(
    "editor",
    isNative
      ? `TypeScript 7's language server loads no plugins. To see what each call passes, run "npx ${PACKAGE_NAME} explain".`
      : `Have the editor use the project's own TypeScript. In VS Code: "TypeScript: Select TypeScript Version", then "Use Workspace Version".`,
  );
  return steps;
}

function buildStep(version: string | undefined, tsPatch: string | undefined, hasReferences: boolean): string {
  if (version === undefined || isBefore(version, 5, 4)) {
    const found = version === undefined ? "No TypeScript is installed" : `TypeScript ${version} is too old`;
    return `${found}. Install 5.4 or later (npm install --save-dev typescript), and run init again.`;
  }
  if (!isBefore(version, 7)) {
    return `Build with ${BUILD} in place of tsc. The tsc of TypeScript ${version} ignores the plugin, and ts-patch cannot run on it.`;
  }
  const isFive = isBefore(version, 6);
  // Without --build, a tsconfig that only holds references builds nothing, and says nothing.
  const build = `with "npx tspc${hasReferences ? " --build" : ""}" in place of tsc, which ignores the plugin`;
  if (tsPatch !== undefined && !isBefore(tsPatch, 3) && (!isFive || isBefore(tsPatch, 4))) return `Build ${build}.`;
  const [needed, specifier] = isFive ? ["3", "ts-patch@3"] : ["3 or 4", "ts-patch"];
  const instead = tsPatch === undefined ? "" : `, not ${tsPatch}`;
  return `TypeScript ${version} needs ts-patch ${needed}${instead}: npm install --save-dev ${specifier}. Then build ${build}. Or use ${BUILD}, which needs no ts-patch.`;
}
