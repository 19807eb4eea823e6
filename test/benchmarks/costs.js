const { formatRatio, median } = require("./rounds");

const METRICS = [
  { key: "wall", heading: "Wall time", format: (seconds) => `${seconds.toFixed(2)} s` },
  { key: "cpu", heading: "CPU time", format: (seconds) => `${seconds.toFixed(2)} s` },
  { key: "memory", heading: "Peak memory", format: (mebibytes) => `${mebibytes.toFixed(0)} MiB` },
];

const costHeadings = ["Library", "Build", ...METRICS.map(({ heading }) => heading)];

const describeCost = (sample) => METRICS.map(({ key, format }) => format(sample[key])).join(", ");

/** A row for each build of a staged library: medians for the plain one, and ratios to it for the others. */
function costRows(library, labels, samples) {
  // A build that stopped early would look fast.
  for (const [variant, [{ errors }]] of Object.entries(samples)) {
    if (errors !== samples.plain[0].errors)
      throw new Error(`${labels[variant]} gave other errors on ${library.name} than ${labels.plain}:\n${errors}`);
  }
  library.expectRewritten();
  return Object.keys(samples).map((variant) => [
    `${library.name}, ${library.taggedCalls > 0 ? "tags" : "no tags"}`,
    labels[variant],
    ...METRICS.map(({ key, format }) => {
      const [values, baseline] = [variant, "plain"].map((name) => samples[name].map((sample) => sample[key]));
      return variant === "plain" ? format(median(values)) : formatRatio(values, baseline);
    }),
  ]);
}

const errorsIn = (output) => output.match(/^.*error TS\d+:.*$/gm)?.join("\n") ?? "none";

module.exports = { costHeadings, costRows, describeCost, errorsIn };
