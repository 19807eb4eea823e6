import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { installed } from "./staged-library";

export interface VitestRun {
  passed: string[];
  /** Tests that failed, and files that could not be loaded. */
  failed: string[];
}

/** The options for tests that use `describe`, `jest` or `requestAnimationFrame` without an import. */
export const withGlobals = { globals: true, setupFiles: [path.join(__dirname, "vitest-globals.mjs")] };

interface Report {
  testResults: { name: string; status: string; assertionResults: { fullName: string; status: string }[] }[];
}

/**
 * Runs the compiled `*.test.js` files of a folder. `alias` maps the pattern of an import to a file in that folder, and
 * `options` adds to Vitest's `test` setting.
 */
export function runVitest(folder: string, alias: Record<string, string>, options: object = {}): VitestRun {
  const reportFile = path.join(folder, "vitest-report.json");
  fs.writeFileSync(
    path.join(folder, "vitest.config.mjs"),
    `const alias = ${JSON.stringify(Object.entries(alias).map(([find, file]) => [find, path.join(folder, file)]))};
    export default {
      resolve: { alias: alias.map(([find, replacement]) => ({ find: new RegExp(find), replacement })) },
      // A library's own tests may assert a time limit, which a busy machine can miss once.
      test: { include: ["**/*.test.js"], pool: "threads", retry: 2, testTimeout: 120_000, ...${JSON.stringify(options)} },
    };`,
  );

  const vitest = path.join(installed("vitest"), "vitest.mjs");
  const run = spawnSync(process.execPath, [vitest, "run", "--reporter=json", `--outputFile=${reportFile}`], {
    cwd: folder,
    // Outside CI, Vitest writes a missing snapshot and passes.
    env: { ...process.env, CI: "true" },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!fs.existsSync(reportFile)) throw new Error(`Vitest wrote no report in ${folder}:\n${run.stdout}${run.stderr}`);

  const report: Report = JSON.parse(fs.readFileSync(reportFile, "utf8"));
  const passed: string[] = [];
  const failed: string[] = [];
  for (const { name, status, assertionResults } of report.testResults) {
    const file = path.relative(folder, name).replaceAll(path.sep, "/");
    if (status === "failed" && assertionResults.length === 0) failed.push(file);
    for (const { fullName, status } of assertionResults) {
      if (status === "passed") passed.push(`${file} > ${fullName}`);
      if (status === "failed") failed.push(`${file} > ${fullName}`);
    }
  }
  return { passed: passed.sort(), failed: failed.sort() };
}
