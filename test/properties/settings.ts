/** `npm run test:long` sets this. */
export const isLongRun = process.env.LONG_RUN === "1";

/** The same in every run, unless `SEED` names another. */
export const seed = Number(process.env.SEED || 1);
if (!Number.isSafeInteger(seed)) throw new Error(`SEED must be an integer, not "${process.env.SEED}".`);

/** fast-check's parameters for a property that has `quick` cases in `npm test`, and `long` in the long run. */
export function runs(quick: number, long: number) {
  return { seed, numRuns: isLongRun ? long : quick };
}

/** A property's time limit, in milliseconds. */
export const timeout = (isLongRun ? 60 : 5) * 60_000;
