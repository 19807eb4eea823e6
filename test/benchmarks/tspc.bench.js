// The cost of a clean tspc build with the plugin, against plain tspc and against another transformer.
const fs = require("node:fs");
const path = require("node:path");
const { StagedLibrary } = require("../corpus/staged-library");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const labels = { plain: "plain tspc", plugin: "ts-inline-defaults", peer: "typescript-transform-paths" };
const metrics = [
  { key: "wall", heading: "Wall time", format: (seconds) => `${seconds.toFixed(2)} s` },
  { key: "cpu", heading: "CPU time", format: (seconds) => `${seconds.toFixed(2)} s` },
  { key: "memory", heading: "Peak memory", format: (mebibytes) => `${mebibytes.toFixed(0)} MiB` },
];

function measure(library, variant) {
  const { output, milliseconds } = library.compile(variant, ["--require", require.resolve("./record-usage")]);
  const usage = JSON.parse(fs.readFileSync(path.join(library.folder, "resource-usage.json"), "utf8"));
  const sample = {
    wall: milliseconds / 1e3,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    memory: usage.maxRSS / 1024,
    errors: output.match(/^.*error TS\d+:.*$/gm)?.join("\n"),
  };
  console.error(`${library.name}, ${labels[variant]}: ${metrics.map((m) => m.format(sample[m.key])).join(", ")}`);
  return sample;
}

/** A build that stopped early would look fast. */
function checkFairness(library, samples) {
  for (const [variant, [{ errors }]] of Object.entries(samples)) {
    if (errors !== samples.plain[0].errors) {
      throw new Error(`${labels[variant]} gave other errors on ${library.name} than plain tspc:\n${errors ?? "none"}`);
    }
  }
  library.expectRewritten();
}

function rowsFor(library, rounds) {
  // ts-patch patches the compiler on first use and caches it. That, and a cold file cache, must not fall on one build.
  library.compile("plain");
  const samples = interleave(Object.keys(labels), rounds, (variant) => measure(library, variant));
  checkFairness(library, samples);

  return Object.entries(labels).map(([variant, label]) => [
    library.name,
    label,
    ...metrics.map(({ key, format }) => {
      const [values, baseline] = [variant, "plain"].map((name) => samples[name].map((sample) => sample[key]));
      return variant === "plain" ? format(median(values)) : formatRatio(values, baseline);
    }),
  ]);
}

/** @param {{ rounds: number, libraries: string[] }} options */
function run({ rounds, libraries }) {
  const rows = libraries.flatMap((name) => {
    const library = new StagedLibrary(name);
    try {
      return rowsFor(library, rounds);
    } finally {
      library.remove();
    }
  });
  console.log(markdownTable([["Library", "Build", ...metrics.map(({ heading }) => heading)], ...rows]));
}

module.exports = { run };
