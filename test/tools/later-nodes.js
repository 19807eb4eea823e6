const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const VERSIONS = { 22: "22.22.3", 24: "24.16.0" };

const folderOf = (major) => path.join(__dirname, `node_modules/.node-${VERSIONS[major]}`);

const laterNode = (major) => path.join(folderOf(major), "bin/node");

/** Takes conda-forge's build. Only a machine without micromamba takes the copy on npm, which a third party packs. */
function installNode(major) {
  if (fs.existsSync(laterNode(major))) return;
  const [folder, version, options] = [folderOf(major), VERSIONS[major], { stdio: ["ignore", "ignore", "inherit"] }];
  const create = ["create", "--yes", "--quiet", "--prefix", folder, "--channel", "conda-forge", `nodejs=${version}`];
  if (spawnSync("micromamba", create, options).error?.code === "ENOENT") {
    const name = `node-${process.platform}-${process.arch}`;
    spawnSync("npm", ["install", "--ignore-scripts", "--no-save", "--prefix", folder, `${name}@${version}`], options);
    const binaries = path.join(folder, "node_modules", name, "bin");
    if (fs.existsSync(binaries)) fs.renameSync(binaries, path.join(folder, "bin"));
  }
  if (fs.existsSync(laterNode(major))) return;
  console.error(`Node ${version} could not be installed. Put its binary at ${laterNode(major)}.`);
  process.exit(1);
}

module.exports = { installNode, laterNode };
