import { report } from "./command";
import { installed } from "./planted-copy";

// Each line of the snapshot was checked by a model against both releases' declarations. Read any that changes.
test.each([
  ["axios-0", "axios"],
  ["commander-11", "commander"],
  ["immer-9", "immer"],
  ["redux-4", "redux"],
  ["rxjs-6", "rxjs"],
])("the findings from %s to %s", (old, current) => {
  const { findings } = report(installed, "diff", old, current);
  expect(findings.map(({ entry, message }) => `${entry}: ${message}`).join("\n")).toMatchSnapshot();
});
