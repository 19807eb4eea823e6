import { PACKAGE_NAME, type SourceMap, type Workspace } from "../../project";
import { type Context, addDependencies, handOn, rewriteResource } from "./loader-context";
import { setupError } from "./options";

/** The plugin hands its workspace to the loader through the loader's context. */
export type BindingContext = Context & { inlineDefaults?: { workspace: Workspace; isRspack: boolean } };

/** The loader that the plugin adds. It leaves the diagnostics to the plugin. */
export default function loader(this: BindingContext, code: string, inputMap?: SourceMap): void {
  if (!this.inlineDefaults) {
    throw setupError(
      `${PACKAGE_NAME} has no type information for ${this.resourcePath} in a worker thread. Take thread-loader out of the rule for this file.`,
    );
  }
  const { workspace, isRspack } = this.inlineDefaults;
  const rewrite = rewriteResource(this, workspace, code);
  if (!isRspack && this._module?.buildInfo) this._module.buildInfo[PACKAGE_NAME] = rewrite?.stamp;
  if (isRspack && rewrite) addDependencies(this, workspace, rewrite);
  handOn(this, rewrite, code, inputMap);
}
