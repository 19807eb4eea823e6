import { Driver } from "../bundlers/driver";
import { isOldest, nodeBinary, port } from "../tool-project";
import { componentProject } from "./component-project";

const script = `import type { Port } from "./port";
import { real, text } from "./tags";
const port: Port = real;
const sent = port.send();`;

const vue = (lang, top = "") => `<style>b { color: red }${top}</style>
<template><b :title="text('<' + 1)">{{ sent }}, {{ port.send() }}</b></template>
<script setup lang="${lang}">${script}</script>`;

const files = {
  "vite.config.js": `import { svelte, vitePreprocess } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import inlineDefaults from "ts-inline-defaults/vite";
export default { plugins: [vue(), svelte({ configFile: false, preprocess: vitePreprocess() }), inlineDefaults({ tsconfig: "." })] };`,
  "src/App.vue": vue("ts"),
  "src/Jsx.vue": vue("tsx"),
  "src/App.svelte": `<script lang="ts">${script}</script>\n<i>{sent}, {port.send()}</i><style>i { color: red }</style>`,
  "src/page.js": `import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
${isOldest ? "const render = (component) => component.render();" : `import { render } from "svelte/server";`}
import App from "./App.vue";
import Other from "./App.svelte";
export default (await renderToString(createSSRApp(App))) + render(Other).${isOldest ? "html" : "body"};`,
  "src/main.js": `import page from "./page.js";\nconsole.log(page);`,
};

const page = (tries) =>
  new RegExp(
    `title="&#39;&lt;&#39; \\+ 1">tries=${tries} line=6, tries=${tries} line=2<.*>tries=${tries} line=4, tries=${tries} line=5<`,
  );

test("vite build binds Vue and Svelte components, and again after an edit", () => {
  const project = componentProject(files);
  for (const tries of [3, 5]) {
    project.write({ "src/port.ts": port(tries) });
    const args = [project.bin("vite"), "build", "--ssr", "src/main.js", "--target", "esnext"];
    const build = project.exec(nodeBinary(22), args);
    expect(build).toMatchObject({ status: 0, output: expect.not.stringContaining("TS990") });
    expect(project.exec(nodeBinary(22), ["dist/main.js"]).output).toMatch(page(tries));
  }
});

describe("components in Vite's dev server", () => {
  let driver;
  const request = (url) => driver.ask("request", { url });
  const load = () => driver.ask("load", { url: "/src/page.js" });
  const requestScript = async () => {
    await request("/src/Jsx.vue");
    return request("/src/Jsx.vue?vue&type=script&setup=true&lang.tsx");
  };
  beforeAll(async () => {
    driver = new Driver(componentProject(files), "vite-server");
    expect(await driver.ask("start", { configFile: "vite.config.js" })).toMatchObject({ errors: [] });
  });
  afterAll(() => driver.stop());

  test("are bound, also where a script is a request of its own", async () => {
    const result = await load();
    expect(result).toMatchObject({ prints: expect.stringMatching(page(3)), errors: [] });
    expect(result.warnings.join()).not.toContain("TS990");
    expect((await requestScript()).served).toContain("port.send(3, 6)");
    for (const url of ["/src/App.vue", "/src/App.svelte"]) expect((await request(url)).served).toContain(".send(3, ");
  });

  test("get a hot update after an edit behind import type", async () => {
    const updates = expect.arrayContaining(["/src/App.vue", "/src/Jsx.vue", "/src/App.svelte"]);
    await driver.edit({ "src/port.ts": port(5) }, { prints: expect.stringMatching(page(5)), updates }, load);
    expect((await requestScript()).served).toContain("port.send(5, 6)");
  });

  test("get one for the script after an edit of a style only if that moves a call", async () => {
    const countIn = ({ updates }) => updates.filter((url) => url === "/src/App.vue").length;
    const style = () => request("/src/App.vue?vue&type=style&index=0&lang.css");
    await request("/src/App.vue");
    const before = countIn(await style());
    const restyled = {
      served: expect.stringContaining("margin"),
      updates: expect.arrayContaining([expect.stringContaining("App.vue?vue&type=style")]),
    };
    await driver.edit({ "src/App.vue": vue("ts", " b { margin: 0 }") }, restyled, async () => {
      await request("/src/App.vue");
      await style();
    });
    expect(countIn(await style())).toBe(before);

    const served = expect.stringContaining("port.send(5, 7)");
    await driver.edit({ "src/App.vue": vue("ts", "\n") }, { served }, () => request("/src/App.vue"));
    expect(countIn(await style())).toBeGreaterThan(before);
  });
});
