import { spawnSync } from "node:child_process";
import commonSetup from "../support/global-setup";

export default function globalSetup(): void {
  const missing = ["mcs", "mono"].filter((tool) => spawnSync(tool, ["--version"]).status !== 0);
  if (missing.length > 0) {
    console.error(
      `These tests compile and run C#, and could not start ${missing.join(" or ")}. Install Mono: on Debian or Ubuntu, apt-get install mono-mcs.`,
    );
    // Jest would bury a thrown message in a stack trace.
    process.exit(1);
  }
  commonSetup();
}
