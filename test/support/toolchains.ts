import path from "node:path";
import { checkout, dependency } from "./folders";

/** A TypeScript and a ts-patch, by their aliases in package.json. */
export interface Toolchain {
  typescript: string;
  tsPatch: string;
}

export const defaultToolchain: Toolchain = { typescript: "typescript", tsPatch: "ts-patch" };

/** The supported pairs. ts-patch 4 refuses any TypeScript before 6. */
export const toolchains = [
  { typescriptVersion: "5.4", tsPatchVersion: "3.3", typescript: "typescript-5.4", tsPatch: "ts-patch-3" },
  { typescriptVersion: "5.9", tsPatchVersion: "3.3", typescript: "typescript-5.9", tsPatch: "ts-patch-3" },
  { typescriptVersion: "6.0", tsPatchVersion: "3.3", typescript: "typescript", tsPatch: "ts-patch-3" },
  { typescriptVersion: "6.0", tsPatchVersion: "4", ...defaultToolchain },
];

export function tsPatchEnvironment({ typescript, tsPatch }: Toolchain): NodeJS.ProcessEnv {
  return {
    // tspc loads the TypeScript beside its own real path, whichever one the project has.
    TSP_COMPILER_TS_PATH: dependency(typescript),
    // In a shared cache ts-patch 3 would accept a compiler patched by 4, and workers would contend for its locks.
    TSP_CACHE_DIR: path.join(checkout, "node_modules/.cache/tests", `${tsPatch}-${process.env.JEST_WORKER_ID}`),
  };
}

/** ts-patch cannot patch it, and is linked only because every project has one. */
export const seven: Toolchain = { ...defaultToolchain, typescript: "typescript-7" };

/** The compilers that the build command runs on. */
export const buildToolchains = [
  { version: "5.4", toolchain: { ...defaultToolchain, typescript: "typescript-5.4" } },
  { version: "5.9", toolchain: { ...defaultToolchain, typescript: "typescript-5.9" } },
  { version: "6.0", toolchain: defaultToolchain },
  { version: "7", toolchain: seven },
];
