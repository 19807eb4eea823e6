import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { toolsFolder } from "./folders";

/** Gives the run one scratch folder outside the checkout, so that no project finds our `node_modules` by accident. */
export default function globalSetup(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-inline-defaults-"));
  process.env.TEST_SCRATCH_FOLDER = fs.realpathSync(folder);
  if (process.env.TOOLS) process.env.TOOL_PROJECTS_FOLDER = fs.mkdtempSync(path.join(toolsFolder(), "projects-"));
}
