import fs from "node:fs";
import { PACKAGE_NAME, shareWarningsWithWorkers } from "../../project/cache";
import { BoundModules } from "./bound-modules";

type OnLoad = (module: { path: string }) => { contents: string; loader: "ts" | "tsx" };

export interface Bun {
  plugin(plugin: {
    name: string;
    setup(build: { onLoad(options: { filter: RegExp }, load: OnLoad): void }): void;
  }): void;
}

const OWN_TYPESCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?tsx?$/;

/** Binds each TypeScript module as Bun loads it. */
export function registerInBun(bun: Bun): void {
  shareWarningsWithWorkers();
  const modules = new BoundModules(() => undefined);
  // At run time a hook cannot decline a file that its filter matches.
  const load: OnLoad = ({ path: file }) => ({
    contents: modules.textOf(file) ?? fs.readFileSync(file, "utf8"),
    loader: file.endsWith("x") ? "tsx" : "ts",
  });
  bun.plugin({ name: PACKAGE_NAME, setup: (build) => build.onLoad({ filter: OWN_TYPESCRIPT }, load) });
}
