import fs from "node:fs";
import { scratchFolder } from "./folders";

/** Removes the run's projects. Set KEEP_TEST_PROJECTS=1 to look at them after a failure. */
export default function globalTeardown(): void {
  const folders = [scratchFolder(), process.env.TOOL_PROJECTS_FOLDER ?? []].flat();
  if (process.env.KEEP_TEST_PROJECTS) console.log(`The test projects are in ${folders.join(" and ")}`);
  else for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
}
