// The cost of a clean tspc build with the plugin, against plain tspc and against another transformer.
const { StagedLibrary } = require("../corpus/staged-library");
const { costHeadings, costRows, describeCost, errorsIn } = require("./costs");
const { markdownTable } = require("./markdown-table");
const { interleave } = require("./rounds");

const labels = { plain: "plain tspc", plugin: "ts-inline-defaults", peer: "typescript-transform-paths" };

function measure(library, variant) {
  const { output, milliseconds } = library.compile(variant, ["--require", require.resolve("./record-usage")]);
  const usage = library.readJson("resource-usage.json");
  const sample = {
    wall: milliseconds / 1e3,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    memory: usage.maxRSS / 1024,
    errors: errorsIn(output),
  };
  console.error(`${library.name}, ${labels[variant]}: ${describeCost(sample)}`);
  return sample;
}

function rowsFor(name, tagged, rounds) {
  const library = new StagedLibrary(name, { tagged });
  try {
    // ts-patch patches the compiler on first use and caches it. That, and a cold file cache, must not fall on one build.
    if (!tagged) library.compile("plain");
    // Tags mean nothing to the other transformer.
    const variants = Object.keys(labels).filter((variant) => !tagged || variant !== "peer");
    const samples = interleave(variants, rounds, (variant) => measure(library, variant));
    return costRows(library, labels, samples);
  } finally {
    library.remove();
  }
}

/** @param {{ rounds: number, libraries: string[] }} options */
function run({ rounds, libraries }) {
  const rows = libraries.flatMap((name) => [false, true].flatMap((tagged) => rowsFor(name, tagged, rounds)));
  console.log(markdownTable([costHeadings, ...rows]));
}

module.exports = { run };
