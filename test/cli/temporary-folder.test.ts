import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { withTemporaryFolder } from "../../src/cli/temporary-folder";
import { checkout } from "../support/folders";

test("the folder is removed when its user throws", async () => {
  let lent = "";
  const failing = withTemporaryFolder((folder) => {
    fs.writeFileSync(path.join((lent = folder), "file"), "");
    throw new Error("failed");
  });
  await expect(failing).rejects.toThrow("failed");
  expect(fs.existsSync(lent)).toBe(false);
});

// Windows cannot send a process a signal that it can handle.
(process.platform === "win32" ? test.skip : test)("Ctrl+C removes the folder, and still ends the process", () => {
  const script = `require("./dist/cli/temporary-folder.js")
    .withTemporaryFolder((folder) => { fs.writeSync(1, folder); process.kill(process.pid, "SIGINT"); })`;
  const { signal, stdout } = spawnSync(process.execPath, ["-e", script], { cwd: checkout, encoding: "utf8" });
  expect(signal).toBe("SIGINT");
  expect(stdout).toContain("ts-inline-defaults-");
  expect(fs.existsSync(stdout)).toBe(false);
});
