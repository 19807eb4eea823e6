import fs from "node:fs";
import path from "node:path";
import { checkout, filesUnder } from "./folders";
import { tsconfig, type ProjectOptions } from "./project";

/** One module of fixtures/cases. The README there describes the comments that these fields come from. */
export interface Case {
  /** The path within fixtures/cases, and within the project that builds it. */
  name: string;
  source: Buffer;
  /** Where `caseProject` emits it. */
  outputName: string;
  prints: string;
  emits: string[];
  lacks: string[];
  warns: string[];
  mayWarn: string[];
  fails: string[];
}

const casesFolder = path.join(checkout, "fixtures/cases");

export function readCases(): Case[] {
  return filesUnder(casesFolder)
    .filter((name) => name.endsWith(".ts"))
    .map(readCase);
}

function readCase(name: string): Case {
  const source = fs.readFileSync(path.join(casesFolder, name));
  const all = (pattern: RegExp): string[] => [...source.toString().matchAll(pattern)].map((m) => m[1]!.trimEnd());
  const directive = (word: string): string[] => all(new RegExp(`^\uFEFF?// ${word}: (.*)$`, "gm"));
  return {
    name,
    source,
    outputName: `out/${name.replace(/\.ts$/, ".js")}`,
    prints: all(/\/\/ => (.*)$/gm).join("\n"),
    emits: directive("emits"),
    lacks: directive("lacks"),
    warns: directive("warns"),
    mayWarn: directive("may-warn"),
    fails: directive("fails"),
  };
}

/** The project that builds some cases together. They sit beside the tsconfig, as caller file paths are relative to it. */
export function caseProject(cases: Case[]): ProjectOptions {
  return {
    type: "module",
    files: {
      ...Object.fromEntries(cases.map(({ name, source }) => [name, source])),
      "tsconfig.json": tsconfig({ rootDir: ".", removeComments: true }, { include: ["**/*"] }),
    },
  };
}
