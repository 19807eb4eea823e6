import { SourceMap } from "node:module";
import { seven } from "../../support/toolchains";
import { isOldest, port } from "../tool-project";
import { componentProject } from "./component-project";

const IMPORTS = `import type { Port } from "./port"; import { box, real, text, where } from "./tags";`;
const vue = (script, template = "", attributes = `lang="ts"`) =>
  `<template>${template}</template>\n<script setup ${attributes}>${IMPORTS}\n${script}\n</script>\n`;
const svelte = (script, markup = "", attributes = "") =>
  `<script lang="ts" ${attributes}>${IMPORTS}\n${script}\n</script>\n${markup}\n`;

/** A file, its text, and what its bound text holds. */
const bound: [string, string, ...string[]][] = [
  ["Place.vue", vue(`  where(); text(1 <  2)`), `where("src/Place.vue", 3, 8)`, `text(1 <  2, "1 <  2")`],
  [
    "Location.vue",
    vue(`  [box][0]!.at()`, `\n {{ box.at() }}`),
    `.at("[box][0]!", { file: "src/Location.vue", line: 4, column: 15 })`,
    "box.at(&#34;box&#34;, { file: &#34;src/Location.vue&#34;, line: 2, column: 11 &#125;)",
  ],
  [
    "Location.svelte",
    svelte(`function run() { box.at() }`, `<p id={box.at()}></p>`),
    `box.at("box", { file: "src/Location.svelte", line: 2, column: 24, member: "run" })`,
    `box.at("box", { file: "src/Location.svelte", line: 4, column: 14 })`,
  ],
  [
    "Both.vue",
    `<script setup lang="ts">shared.send()</script>\r\n<script lang="ts">${IMPORTS}\r\nexport const shared: Port = real\r\nreal.send()</script>`,
    "shared.send(3, 1)",
    "real.send(3, 4)",
  ],
  ["Imports.vue", vue(`import { shared } from "./Both.vue"; shared.send()`), "shared.send(3, 3)"],
  ["imports.ts", `import { shared } from "./Both.vue";\nshared.send();`, "shared.send(3, 2)"],
  ["unlisted.ts", `import { far } from "../other/Far.vue";\nfar.send();`, "far.send(3, 2)"],
  [
    "../other/Far.vue",
    `<script lang="ts">import { real } from "../src/tags"; export const far = real; far.send()</script>`,
    "far.send(3, 1)",
  ],
  [
    "../other/Alone.vue",
    `<script lang="ts">import { real } from "../src/tags"; real.send()</script>`,
    "real.send(3, 1)",
  ],
  ["Jsx.vue", vue(`const node = <b>{real.send()}</b>`, "", `lang="tsx"`), "real.send(3, 3)"],
  [
    "Plain.vue",
    `<script setup>import { real } from "./tags"; real.send()</script><template>{{ real.send() }}</template>`,
    "real.send(3, 1)<",
    "{{ real.send(3, 1) }}",
  ],
  [
    "Macro.vue",
    vue(`import { named } from "ts-inline-defaults/macros";\nnamed(real.send, { line: 9 })`),
    "real.send(3, 9)",
  ],
  ["Closing.vue", vue(`const f = (tag = "\\x3c/script>") => tag; f()`), `f("<\\/script>")`],
  [
    "Props.vue",
    vue(
      `const props = defineProps<{ one: T }>(); props.one.send()`,
      `{{ one.send() }}`,
      `generic="U, T extends Port = Port" lang="ts"`,
    ),
    "props.one.send(3, 3)",
    "{{ one.send(3, 1) }}",
  ],
  [
    "Markup.vue",
    vue(
      `import { ref } from "vue"; const held = ref(real), all = [real]`,
      `<p v-for="(real2, i) in all" :id="real2.send()" @click="held.send(i)">\n {{ where() }}</p>`,
    ),
    "real2.send(3, 1)",
    "held.send(i, 1)",
    "where(&#34;src/Markup.vue&#34;, 2, 10)",
  ],
  [
    "Options.vue",
    `<template>{{ own.send() }}</template><script lang="ts">${IMPORTS} export default { data: () => ({ own: real }) }</script>`,
    "own.send(3, 1)",
  ],
  ["Exposes.vue", vue(`defineExpose({ real })`), "defineExpose({ real })"],
  [
    "Parent.vue",
    vue(`import Child from "./Exposes.vue"; let child!: InstanceType<typeof Child>; child.real.send()`),
    "send(3, 3)",
  ],
  [
    "Module.svelte",
    `<script context="module" lang="ts">export const line = (/** @callerLineNumber */ at = 0) => at;</script>\n${svelte("line(); where()")}`,
    `line(3); where("src/Module.svelte", 3, 14)`,
  ],
  ["Imports.svelte", svelte(`import { line } from "./Module.svelte"; line()`), "line(2)"],
  ["Twin.svelte", svelte(`where()`), `where("src/Twin.svelte", 2, 6)`],
  ["Twin.svelte.ts", `${IMPORTS}\nwhere()`, `where("src/Twin.svelte.ts", 2, 6)`],
  ["Given.svelte", svelte(`export let greet = (word = "Hi") => word; greet()`), "greet()"],
  [
    "Markup.svelte",
    svelte(
      `import { writable } from "svelte/store"; export let all: T[]; const store = writable(real); $store.send()`,
      `{#each all as one}{@const two = one}<p id="a{two.send()}">{text(one )}</p>{/each}\n{#await real then done}{done.send()}{/await}`,
      `generics="T extends Port"`,
    ),
    "$store.send(3, 2)",
    "two.send(3, 4)",
    `text(one, "one" )`,
    "done.send(3, 5)",
  ],
];
if (!isOldest) {
  const markup = `{#snippet row(two: Port)}{two.send()}{/snippet}<b onclick={() => one.send()}>{@render row(one)}</b>`;
  const script = `let { one }: { one: Port } = $props(); const held = $state(real); held.send()`;
  bound.push(["Runes.svelte", svelte(script, markup), "held.send(3, 2)", "two.send(3, 4)", "one.send(3, 4)"]);
}

/** A file, its text, and its one diagnostic. */
const reported: [string, string, RegExp][] = [
  [
    "Bad.vue",
    vue(`  function f(/** @default Date.now() */ at?: number) {}`),
    /^src\/Bad\.vue\(3,\d+\): error .*non-constant/,
  ],
  ["Slot.vue", vue("", `<X v-slot="{ one }">{{ one.send() }}</X>`), /^src\/Slot\.vue\(1,34\): warning .*no known type/],
  ["Handler.vue", vue("", `<b @click="where" />`), /^src\/Handler\.vue\(1,22\): warning .*lost-tag/],
  ["Entity.vue", vue("", `{{ 1 &lt; 2 ? where() : 0 }}`), /^src\/Entity\.vue\(1,14\): warning .*entity/],
  ["Pug.vue", vue("").replace("<template>", `<template lang="pug">p {{ where() }}`), /^src\/Pug\.vue\(1,27\): warning/],
  [
    "Named.vue",
    vue(`import { named } from "ts-inline-defaults/macros"`, `{{ named(real.send, {}) }}`),
    /^src\/Named\.vue\(1,14\): error .*macro/,
  ],
  [
    "Shadow.svelte",
    `<script context="module" lang="ts">const one = { send(a = 1) {} };</script>\n${svelte("const one = real; one.send()")}`,
    /^src\/Shadow\.svelte\(3,19\): warning .*both scripts/,
  ],
  [
    "Reactive.svelte",
    svelte("$: one = JSON.parse('0'); one.send()"),
    /^src\/Reactive\.svelte\(2,27\): warning .*no known type/,
  ],
];

const script = `import fs from "node:fs";
import { openProject } from "ts-inline-defaults/rewrite";
const project = openProject({ tsconfig: "tsconfig.json" });
const results = {};
for (const name of process.argv.slice(2)) results[name] = project.rewrite("src/" + name);
results.changed = project.rewrite("src/Place.vue", "\\n" + fs.readFileSync("src/Place.vue", "utf8").replace("1 <  2", "true"));
const code = fs.readFileSync("src/replaced.ts", "utf8");
results.replaced = project.rewrite("src/replaced.ts", "added(0);\\n" + code.replace("__DEV__", "(true)").replace("__MODE__", "f(1, 2)"));
fs.writeFileSync("src/port.ts", ${JSON.stringify(port(5))});
fs.writeFileSync("src/New.vue", ${JSON.stringify(vue("real.send()"))});
results.second = project.rewrite("src/Imports.vue");
results.created = project.rewrite("src/New.vue");
fs.writeFileSync("src/Both.vue", '<script lang="ts">export const shared = { send(/** @default 8 */ n?: number) {} }</script>');
results.third = project.rewrite("src/imports.ts");
project.close();
fs.writeFileSync("results.json", JSON.stringify(results));
`;

describe.each([
  ["the set's TypeScript", undefined],
  ["TypeScript 7", seven],
])("components in the engine, on %s", (_name, toolchain) => {
  let project, results;
  beforeAll(() => {
    const cases = [...bound, ...reported];
    const files = Object.fromEntries(cases.map(([name, text]) => [`src/${name}`, text]));
    const replaced = `${IMPORTS}\ntext(__DEV__); text((true));\ntext(__MODE__ + where());`;
    project = componentProject({ ...files, "src/replaced.ts": replaced, "run.js": script }, toolchain);
    expect(project.node("run.js", ...cases.map(([name]) => name)).output).toBe("");
    results = JSON.parse(project.read("results.json"));
  });

  test.each(bound)("binds %s, with no warning", (...[name, , ...parts]) => {
    for (const part of parts) expect(results[name].code).toContain(part);
    expect(results[name].diagnostics).toEqual([]);
  });

  test.each(reported)("reports %s at the written place", (name, _text, expected) => {
    expect(results[name].diagnostics.map(({ formatted }) => formatted)).toEqual([expect.stringMatching(expected)]);
  });

  test("maps what follows an added argument to its own column", () => {
    const { code, map } = results["Place.vue"];
    const entry = new SourceMap(map).findEntry(2, code.split("\n")[2].indexOf("text("));
    expect(entry).toMatchObject({ originalSource: project.path("src/Place.vue"), originalLine: 2, originalColumn: 11 });
    expect(map.sourcesContent).toEqual([bound[0][1]]);
  });

  test("names components as dependencies by their own paths", () => {
    expect(results["imports.ts"].dependencies.filter((name) => name.includes("Both"))).toEqual([
      project.path("src/Both.vue"),
    ]);
  });

  test("passes the written text and place after another tool has changed the file", () => {
    expect(results.changed.code).toContain(`where("src/Place.vue", 3, 8); text(true, "1 <  2")`);
    expect(results.replaced.code).toContain(`text((true), "__DEV__"); text((true), "true");`);
    expect(results.replaced.code).toContain(`text(f(1, 2) + where("src/replaced.ts", 3, 22), "__MODE__ + where()")`);
    expect([...results.changed.diagnostics, ...results.replaced.diagnostics]).toEqual([]);
  });

  test("follows an edit behind import type, a new component, and an edit of an imported one", () => {
    expect(results.second.code).toContain("shared.send(5, 3)");
    expect(results.created.code).toContain("real.send(5, 3)");
    expect(results.third.code).toContain("shared.send(8)");
  });
});
