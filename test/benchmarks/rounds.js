/**
 * Measures every contender once in each round. The order rotates, so that drift in the machine's speed and the
 * effect of going first fall on all alike.
 *
 * @template Sample
 * @param {string[]} contenders
 * @param {number} rounds
 * @param {(contender: string) => Sample} measure
 * @returns {Record<string, Sample[]>} Each contender's samples, by round.
 */
function interleave(contenders, rounds, measure) {
  const samples = Object.fromEntries(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const contender = contenders[(round + turn) % contenders.length];
      samples[contender].push(measure(contender));
    }
  }
  return samples;
}

/** @param {number[]} values */
function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * The median and range of the ratios within each round, as `1.02 (0.99–1.04)`.
 *
 * @param {number[]} values
 * @param {number[]} baseline
 */
function formatRatio(values, baseline) {
  const ratios = values.map((value, round) => value / baseline[round]);
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((r) => r.toFixed(2));
  return ratios.length > 1 ? `${middle} (${least}–${most})` : middle;
}

module.exports = { formatRatio, interleave, median };
