import { createRequire } from "node:module";
import path from "node:path";
import { isFile } from "../../base";
import type { ComponentScript } from "./script-builder";
import { type SvelteCompiler, readSvelte } from "./svelte";
import { type VueCompiler, readVue } from "./vue";

export interface Component extends ComponentScript {
  file: string;
  /** The name under which a program holds `text`. No such file exists. */
  scriptName: string;
}

/** The package whose compiler reads a component. */
export function frameworkOf(file: string): string {
  return path.extname(file).slice(1);
}

/** Nothing if the framework is not installed where the component is. */
export function readComponent(file: string, source: string): Component | undefined {
  const isVue = frameworkOf(file) === "vue";
  const load = createRequire(file);
  let compiler: unknown;
  try {
    compiler = load(isVue ? "vue/compiler-sfc" : "svelte/compiler");
  } catch {
    return undefined;
  }
  // TypeScript resolves "./App.vue" to App.vue.ts. Svelte's modules with runes have such names too.
  const stem = ["ts", "tsx", "js", "jsx"].some((ending) => isFile(`${file}.${ending}`)) ? `${file}.script` : file;
  const script = isVue
    ? readVue(compiler as VueCompiler, source, `./${path.basename(stem)}.js`)
    : readSvelte(compiler as SvelteCompiler, source);
  return { ...script, file, scriptName: `${stem}.${script.language}` };
}
