import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { runWithTemporaryFolder } from "../../src/cli/temporary-folder";
import { checkout, newFolder } from "../support/folders";

function script(rest: string): string {
  const file = path.join(newFolder("thread"), "script.js");
  const start = `const fs = require("node:fs"), folder = require("node:worker_threads").workerData;`;
  fs.writeFileSync(file, `${start} fs.writeFileSync(folder + "/file", ""); ${rest}`);
  return file;
}

test("the folder is removed when its user throws", async () => {
  let lent = "";
  const failing = runWithTemporaryFolder(script('throw new Error("failed");'), (folder) => (lent = folder));
  await expect(failing).rejects.toThrow("failed");
  expect(fs.existsSync(lent)).toBe(false);
});

// Windows cannot send a process a signal that it can handle.
(process.platform === "win32" ? test.skip : test)(
  "Ctrl+C stops endless work, removes the folder and ends the process",
  () => {
    const endless = script('fs.writeSync(1, folder); process.kill(process.pid, "SIGINT"); for (;;);');
    const main = `require("./dist/cli/temporary-folder.js").runWithTemporaryFolder(process.argv[1], (folder) => folder).catch(() => {})`;
    const options = { cwd: checkout, encoding: "utf8", timeout: 60_000, killSignal: "SIGKILL" } as const;
    const { signal, stdout } = spawnSync(process.execPath, ["-e", main, endless], options);
    expect(signal).toBe("SIGINT");
    expect(stdout).toContain("ts-inline-defaults-");
    expect(fs.existsSync(stdout)).toBe(false);
  },
);
