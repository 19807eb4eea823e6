import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Gives the run one scratch folder outside the checkout, so that no project finds our `node_modules` by accident. */
export default function globalSetup(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-inline-defaults-"));
  process.env.TEST_SCRATCH_FOLDER = fs.realpathSync(folder);
}
