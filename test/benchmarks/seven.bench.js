// The cost of the build command on TypeScript 7, against that compiler's own tsc.
const fs = require("node:fs");
const path = require("node:path");
const { StagedLibrary } = require("../corpus/staged-library");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const library = new StagedLibrary("effect");
  try {
    library.compileOnSeven("plain");
    const { plain, plugin } = interleave(["plain", "plugin"], rounds, (variant) => library.compileOnSeven(variant));
    if (plugin[0].output !== plain[0].output) throw new Error(`build printed other messages:\n${plugin[0].output}`);
    library.expectRewritten();
    const [base, ours] = [plain, plugin].map((samples) => samples.map(({ milliseconds }) => milliseconds / 1e3));
    const files = fs
      .readdirSync(path.join(library.folder, "src"), { recursive: true })
      .filter((n) => n.endsWith(".ts"));
    const row = [`effect (${files.length} files)`, ...[base, ours].map((all) => `${median(all).toFixed(2)} s`)];
    console.log(
      markdownTable([
        ["Library", "tsc 7", "build", "Ratio"],
        [...row, formatRatio(ours, base)],
      ]),
    );
  } finally {
    library.remove();
  }
}

module.exports = { run };
