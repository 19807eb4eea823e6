// Installs the set of tools that TOOLS names, unless it is there already for this lockfile, and the later Nodes.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { installNode } from "./later-nodes.js";

const set = process.env.TOOLS ?? "newest";
if (!["newest", "oldest"].includes(set)) {
  console.error(`TOOLS is "${set}". Give "newest" or "oldest".`);
  process.exit(2);
}
const folder = path.join(import.meta.dirname, set);
const lockfile = fs.readFileSync(path.join(folder, "package-lock.json"));
const mark = path.join(folder, "node_modules/.installed-lockfile");
if (!fs.existsSync(mark) || !fs.readFileSync(mark).equals(lockfile)) {
  const { status } = spawnSync("npm ci --no-audit --no-fund", { cwd: folder, stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
  fs.writeFileSync(mark, lockfile);
}
for (const major of [22, 24]) installNode(major);
