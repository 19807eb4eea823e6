import fs from "node:fs";
import path from "node:path";

export const checkout = path.resolve(__dirname, "../..");

/** The package that holds one set of the real tools for test/tools. */
export function toolsFolder(set = process.env.TOOLS ?? "newest"): string {
  return path.join(checkout, "test/tools", set);
}

/** The folder of one of our dependencies, by the name or alias that package.json gives it. In test/tools, the set's comes first. */
export function dependency(name: string): string {
  const inSet = path.join(toolsFolder(), "node_modules", name);
  const folder = process.env.TOOLS && fs.existsSync(inSet) ? inSet : path.join(checkout, "node_modules", name);
  if (!fs.existsSync(folder)) throw new Error(`${name} is not installed. Run npm ci.`);
  return folder;
}

/** The folder that all test files of this run share. It is removed when the run ends. */
export function scratchFolder(): string {
  const folder = process.env.TEST_SCRATCH_FOLDER;
  if (!folder) throw new Error("There is no scratch folder. Use test/support/global-setup.ts as Jest's globalSetup.");
  return folder;
}

export function newFolder(prefix: string, parent = scratchFolder()): string {
  return fs.mkdtempSync(path.join(parent, `${prefix}-`));
}

/** The files under a folder: relative, sorted, with forward slashes. */
export function filesUnder(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, "/"))
    .sort();
}
