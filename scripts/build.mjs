// Compiles `src` into a fresh `dist`, unless both are as the last build left them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { fileURLToPath } from "node:url";

/**
 * ts-patch, tsserver and Jest can be given a file's path, which bypasses `exports`. Version 0.1 had these
 * entries at the top of `dist`, so each stays there as a file that leads to the entry.
 */
const KEPT_PATHS = [
  "index",
  "editor",
  "testing",
  "jest",
  "jest-dependencies",
  "macros",
  "vite",
  "rollup",
  "esbuild",
  "webpack",
];

const RECORD = "node_modules/.cache/last-build";

function fingerprint() {
  const under = (folder) =>
    fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`) : [];
  const settings = ["package.json", "package-lock.json", "tsconfig.json", "scripts/build.mjs"];
  const hash = createHash("sha256");
  for (const name of [...settings, ...under("src"), ...under("dist")].sort())
    if (fs.statSync(name, { throwIfNoEntry: false })?.isFile()) hash.update(`${name}\0`).update(fs.readFileSync(name));
  return hash.digest("hex");
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (fs.existsSync(RECORD) && fs.readFileSync(RECORD, "utf8") === fingerprint()) process.exit(0);
fs.rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

for (const name of KEPT_PATHS) {
  fs.writeFileSync(`dist/${name}.js`, `module.exports = require("./entries/${name}.js");\n`);
  fs.writeFileSync(`dist/${name}.d.ts`, `import entry = require("./entries/${name}.js");\nexport = entry;\n`);
  if (!fs.existsSync(`dist/entries/${name}.mjs`)) continue;
  const forward = `export * from "./entries/${name}.mjs";\nexport { default } from "./entries/${name}.mjs";\n`;
  for (const extension of ["mjs", "d.mts"]) fs.writeFileSync(`dist/${name}.${extension}`, forward);
}

fs.mkdirSync("node_modules/.cache", { recursive: true });
fs.writeFileSync(RECORD, fingerprint());
