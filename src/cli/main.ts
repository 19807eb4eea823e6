#!/usr/bin/env node
import { endCompilersWithProcess } from "../project/toolchain/native/watchdog";
import { runCommandLine } from "./command-line";
import { EXIT } from "./report";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early, which changes nothing about the result.
  if (error.code === "EPIPE") return;
  process.stderr.write(`error: The report could not be written (${error.code}). Send it somewhere else.\n`);
  process.exit(EXIT.unusable);
});
// There is nowhere left to report this.
process.stderr.on("error", () => {});

endCompilersWithProcess();

// `process.exit` would drop what a slow pipe has not yet taken.
void runCommandLine(process.argv.slice(2)).then((status) => (process.exitCode = status));
