import { installedProject } from "../support/packed-install";
import { succeed } from "../support/run";
import { defaultToolchain, seven } from "../support/toolchains";

test("each file that version 0.1 had at the top of dist still gives its entry", () => {
  const script = `
    const file = (name) => require("./node_modules/ts-inline-defaults/dist/" + name + ".js");
    const names = ["editor", "testing", "jest", "jest-dependencies", "macros", "vite", "rollup", "esbuild", "webpack"];
    console.log(file("index") === require("ts-inline-defaults"), names.filter((name) => file(name) !== require("ts-inline-defaults/" + name)));`;
  expect(succeed(installedProject().node("-e", script))).toBe("true []");
});

const uses = `
  import plugin, { createTransformers, type PluginOptions } from "ts-inline-defaults";
  import editor from "ts-inline-defaults/editor";
  import { type RewriteResult, openProject } from "ts-inline-defaults/rewrite";
  import { compile } from "ts-inline-defaults/testing";
  export const options: PluginOptions = { bind: "tagged" };
  export const result = (): RewriteResult => openProject().rewrite("a.ts");
  export const all: unknown[] = [plugin, createTransformers, editor, compile];
  // @ts-expect-error
  openProject({ tsconfig: 1 });`;

test.each(["nodenext", "node16", "preserve"])(
  "the types check on TypeScript 7 without skipLibCheck, under %s",
  (module) => {
    const files = { "src/a.cts": uses, "src/b.mts": uses };
    const project = installedProject({
      files,
      toolchain: seven,
      compilerOptions: { module, skipLibCheck: false, noEmit: true },
    });
    expect(project.tsc()).toEqual({ status: 0, output: "" });
  },
);

test("on TypeScript 6 they are the compiler's own", () => {
  const source = `
    import type ts from "typescript";
    import { createTransformers } from "ts-inline-defaults";
    import editor from "ts-inline-defaults/editor";
    export const made = (program: ts.Program): ts.CustomTransformers => createTransformers(program);
    export const factory: ts.server.PluginModuleFactory = editor;
    // @ts-expect-error
    createTransformers("program");`;
  const project = installedProject({
    files: { "src/a.ts": source },
    toolchain: defaultToolchain,
    compilerOptions: { noEmit: true },
  });
  expect(project.tsc()).toEqual({ status: 0, output: "" });
});
