import { componentProject } from "./component-project";

let project;
beforeAll(() => {
  project = componentProject({
    "src/App.vue": `<script setup lang="ts">\nimport { real } from "./tags";\nreal.send();\n</script>`,
    "print.cjs": `module.exports = (text) => (console.log(text), "");`,
  });
});

test("webpack hands a component's loader the bound text, also for one block's request", () => {
  const script = `require("webpack")({
    mode: "none",
    entry: ["./src/App.vue", "./src/App.vue?vue&type=script"],
    module: { rules: [{ test: /\\.vue$/, loader: require.resolve("./print.cjs") }] },
    output: { hashFunction: "sha256" },
    plugins: [require("ts-inline-defaults/webpack")()],
  }, (error, stats) => console.log(error ?? stats.toString("errors-warnings")))`;
  expect(project.node("-e", script).output.match(/real\.send\(.*\)/g)).toEqual(["real.send(3, 3)", "real.send(3, 3)"]);
});

test("esbuild warns of a component that has a call to bind", () => {
  const script = `require("esbuild").build({
    entryPoints: ["src/App.vue"],
    write: false,
    plugins: [
      require("ts-inline-defaults/esbuild")(),
      { name: "vue", setup: (build) => build.onLoad({ filter: /\\.vue$/ }, () => ({ contents: "" })) },
    ],
  }).then(({ warnings }) => console.log(warnings.map(({ text }) => text).join()))`;
  expect(project.node("-e", script).output).toContain("src/App.vue: A component's calls are not bound in esbuild");
});
