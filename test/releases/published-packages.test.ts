import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { report } from "./command";
import { packages } from "./packages";
import { PlantedCopy, installed } from "./planted-copy";

const names = Object.keys(packages).filter((name) => process.env.RELEASES !== "core" || packages[name].isCore);

describe.each(names)("%s", (name) => {
  test("against itself, diff compares something and finds nothing", () => {
    const { compared, ...rest } = report(installed, "diff", name, name);
    expect(rest).toMatchObject({ status: 0, findings: [] });
    expect(compared).toBeGreaterThan(0);
  });

  test("a planted default that changes is found by verify, and once by diff", () => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "releases-")));
    try {
      const app = new PlantedCopy(path.join(folder, "app"), name);
      const old = path.join(folder, "old/node_modules");
      fs.cpSync(path.join(app.folder, "node_modules"), old, { recursive: true });
      expect(report(app.folder, "build")).toMatchObject({ status: 0, projects: [{ diagnostics: [] }] });
      expect(report(app.folder, "verify")).toMatchObject({ status: 0, checked: app.planted.size, unchecked: [] });

      app.changeDefault();
      const stale = report(app.folder, "verify");
      expect(stale).toMatchObject({
        status: 1,
        findings: [...app.planted].map(() => ({ kind: "value-changed", baked: "3", current: "5" })),
      });
      expect(stale.findings.flatMap(({ sites }) => sites.map(({ file }) => file)).sort()).toEqual(
        app.callers.toSorted(),
      );
      expect(report(folder, "diff", path.join(old, name), app.library)).toMatchObject({
        status: 1,
        findings: [{ kind: "default-changed", parameter: "planted", before: "3", after: "5" }],
      });
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
});
