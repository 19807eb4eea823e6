// Prints "N passed, N failed" for the given files of `jest --json`, and exits 1 unless all is well.
import fs from "node:fs";
import path from "node:path";

let passed = 0;
let failed = 0;
for (const report of process.argv.slice(2)) {
  if (!fs.existsSync(report)) {
    console.log(`The suite '${path.basename(report, ".json")}' wrote no results, which counts as one failure.`);
    failed += 1;
    continue;
  }
  const results = JSON.parse(fs.readFileSync(report, "utf8"));
  passed += results.numPassedTests;
  // A test file that cannot load has no failed tests of its own.
  failed += results.numFailedTests + results.numRuntimeErrorTestSuites;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
