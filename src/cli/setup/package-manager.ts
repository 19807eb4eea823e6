import path from "node:path";
import { ancestorsOf, isFile, readPackage } from "../../base";

/** The words that go before a package to install, and before an installed command. */
export interface PackageManager {
  add: string;
  exec: string;
}

const MANAGERS = [
  { name: "pnpm", locks: ["pnpm-lock.yaml"], add: "pnpm add --save-dev", exec: "pnpm exec" },
  { name: "yarn", locks: ["yarn.lock"], add: "yarn add --dev", exec: "yarn" },
  { name: "bun", locks: ["bun.lock", "bun.lockb"], add: "bun add --dev", exec: "bunx" },
  { name: "npm", locks: ["package-lock.json", "npm-shrinkwrap.json"], add: "npm install --save-dev", exec: "npx" },
] as const;

/** By the nearest `packageManager` field or lockfile, or else by what started this command. */
export function packageManagerOf(folder: string): PackageManager {
  const named = (text: unknown): PackageManager | undefined =>
    MANAGERS.find(({ name }) => typeof text === "string" && text.split(/[@/]/)[0] === name);
  for (const ancestor of ancestorsOf(folder)) {
    const found =
      named(readPackage(ancestor).json.packageManager) ??
      MANAGERS.find(({ locks }) => locks.some((lock) => isFile(path.join(ancestor, lock))));
    if (found) return found;
  }
  return named(process.env.npm_config_user_agent) ?? MANAGERS[3];
}
