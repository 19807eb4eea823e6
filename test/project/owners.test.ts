import path from "node:path";
import { StoredWorkspace, formatMessage } from "../../src/project/cache";
import { Owners, type Search } from "../../src/project/tsconfig/owners";
import { Project, fullEntry, tsconfig } from "../support/project";

const bare = (rest = {}) =>
  tsconfig({ plugins: undefined, rootDir: undefined, lib: ["es5"] }, { include: ["."], ...rest });
const solution = (entry, ...paths) =>
  tsconfig({ plugins: [entry] }, { include: [], references: paths.map((one) => ({ path: one })) });

function ownerOf(files, file, search: Partial<Search> = {}) {
  const project = new Project({ files: { [file]: "export {};", ...files } });
  const owner = new Owners({ root: project.folder, others: "all", ...search }).ownerOf(project.path(file));
  return owner && path.relative(project.folder, owner.configPath);
}

test("of two referenced projects that list a file, the one with the entry owns it", () => {
  const files = { "tsconfig.json": solution({}, "a.json", "b.json"), "a.json": bare(), "b.json": tsconfig() };
  expect(ownerOf(files, "src/main.ts")).toBe("b.json");
});

test.each([
  ["all", bare(), "lib/tsconfig.json"],
  ["with-entry", bare(), undefined],
  ["with-entry", tsconfig({}, { include: ["."] }), "lib/tsconfig.json"],
  ["none", tsconfig({}, { include: ["."] }), undefined],
] as const)("a neighbouring tsconfig counts as the tool says: %s", (others, config, expected) => {
  expect(ownerOf({ "lib/tsconfig.json": config }, "lib/main.ts", { others })).toBe(expected);
});

test("stored bindings take a solution's entry too, and follow a change of it", () => {
  const rules = (severity) => ({
    "tsconfig.json": solution({ ...fullEntry, rules: { "late-default": severity } }, "src"),
  });
  const project = new Project({
    files: { ...rules("error"), "src/tsconfig.json": bare(), "src/a.ts": "export function f(x = []) {}" },
  });
  const errors = () => {
    const search = { root: project.folder, others: "with-entry" } as const;
    const workspace = new StoredWorkspace({
      search,
      cacheFolder: project.path(".cache"),
      form: "tree",
      furtherFiles: () => ({}),
      onProgram() {},
    });
    return workspace.bindStored(project.path("src/a.ts"))?.errors.map((error) => formatMessage(error, project.folder));
  };
  expect(errors()).toEqual([expect.stringMatching(/^src\/a\.ts\(1,23\): error .*\[late-default\]$/)]);
  project.write(rules("off"));
  expect(errors()).toEqual([]);
});
