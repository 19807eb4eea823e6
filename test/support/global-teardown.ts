import fs from "node:fs";
import { scratchFolder } from "./folders";

/** Removes the run's projects. Set KEEP_TEST_PROJECTS=1 to look at them after a failure. */
export default function globalTeardown(): void {
  if (process.env.KEEP_TEST_PROJECTS) console.log(`The test projects are in ${scratchFolder()}`);
  else fs.rmSync(scratchFolder(), { recursive: true, force: true });
}
