// The time for Vite's dev server to take in one edit, against its first build of a 1,000-file project.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { markdownTable } = require("./markdown-table");
const { formatRatio, median } = require("./rounds");
const { FILES, writeProject } = require("./thousand-modules");

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "vite-bench-")));
  try {
    writeProject(folder);
    const samples = Array.from({ length: rounds }, () => {
      const args = [path.join(__dirname, "vite-updates.mjs"), folder, String(FILES)];
      const stdio = ["ignore", "pipe", "inherit"];
      const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio, timeout: 600_000 });
      console.error(output.trim());
      return JSON.parse(output);
    });
    const rows = ["wall", "cpu"].map((clock) => {
      const first = samples.map((sample) => sample.first[clock]);
      const update = samples.map((sample) => median(sample.updates.map((one) => one[clock])));
      const times = [first, update].map((values) => `${median(values).toFixed(0)} ms`);
      return [clock === "wall" ? "Wall time" : "CPU time", ...times, formatRatio(update, first)];
    });
    console.log(markdownTable([["", "First build", "Update", "Ratio"], ...rows]));
    const check = median(samples.flatMap(({ checks }) => checks.map(({ cpu }) => cpu)));
    console.log(
      `\nThe check of all other modules, in the background after each update: ${check.toFixed(0)} ms of CPU time.`,
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { run };
