// node test/properties/tagged/long-run.js <6|7|shortcut> <programs for each seed> <seed>...
// It runs outside Jest, whose sandbox slows the compiler down.
const fs = require("node:fs");
const esbuild = require("esbuild");

require.extensions[".ts"] = (module, file) => {
  const options = { loader: "ts", format: "cjs", target: "es2022", sourcefile: file };
  module._compile(esbuild.transformSync(fs.readFileSync(file, "utf8"), options).code, file);
};
const { nativeToolchain } = require("../../support/native");
const { onSeven, onSix, onSixInStableOrder, withoutShortcut } = require("./outcome");
const { generate } = require("./programs");
const { Search } = require("./search");

const BATCH = 200;
const BUILDS = { 6: onSix, 7: onSeven, shortcut: withoutShortcut };

async function main([mode, count, ...seeds]) {
  const build = BUILDS[mode];
  if (!build || seeds.length === 0 || ![count, ...seeds].every((text) => /^\d+$/.test(text)))
    throw new Error("Give 6, 7 or shortcut, the number of programs for each seed, and the seeds.");
  for (const seed of seeds) {
    const [search, usualOrder] = [new Search(), new Search()];
    for (let batch = 0; search.tally.programs < Number(count); batch++) {
      const programs = generate(Number(seed), batch, BATCH);
      const outcomes = await search.check(programs, build);
      if (build === withoutShortcut) search.compare(programs, onSix(programs), outcomes);
      if (build !== onSeven) continue;
      search.compare(programs, onSixInStableOrder(programs), outcomes);
      usualOrder.compare(programs, onSix(programs), outcomes);
    }
    const faults = { silent: 0, noisy: 0, differs: 0, warnedOtherwise: search.warnedOtherwise };
    for (const { kind } of search.faults) faults[kind]++;
    for (const report of search.reports()) console.error(report);
    console.log(`Seed ${seed}: ${JSON.stringify({ ...search.tally, steps: search.steps.size, ...faults })}`);
    // Without `stableTypeOrdering`, 6 may keep another of two look-alike types than 7 does.
    const [oneWarns, bothWarn] = [usualOrder.faults.length, usualOrder.warnedOtherwise];
    for (const report of usualOrder.reports()) console.error(report);
    if (build === onSeven) console.log(`  In the usual order of 6: ${JSON.stringify({ oneWarns, bothWarn })}`);
    if (Object.values(faults).some((count) => count > 0) || oneWarns + bothWarn > search.tally.programs / 100)
      process.exitCode = 1;
  }
  if (build === onSeven) nativeToolchain().close();
}

main(process.argv.slice(2));
