import path from "node:path";
import { caseProject, readCases } from "../support/cases";
import { checkout, filesUnder, newFolder } from "../support/folders";
import { linkedProject } from "../support/project";
import { succeed } from "../support/run";
import { mcs, mono } from "./mono";

const folder = path.join(checkout, "fixtures/cases");
const twins = filesUnder(folder).filter((name) => name.endsWith(".cs"));
const cases = readCases().filter(({ name }) => twins.includes(name.replace(/\.ts$/, ".cs")));

let project;
beforeAll(() => {
  project = linkedProject(caseProject(cases));
  succeed(project.tspc());
});

test.each(twins)("%s prints what its TypeScript twin prints", (name) => {
  const twin = cases.find((one) => one.name === name.replace(/\.cs$/, ".ts"));
  if (!twin) throw new Error(`${name} has no .ts file beside it.`);
  const scratch = newFolder("twin");
  mcs(scratch, "-out:twin.exe", path.join(folder, name));
  const printed = mono(scratch, "twin.exe");
  expect(printed).toBe(twin.prints);
  expect(succeed(project.node(twin.outputName))).toBe(printed);
});
