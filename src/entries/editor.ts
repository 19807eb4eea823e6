import { createEditorPlugin } from "../hosts/editor/plugin";

// tsserver takes the module itself for the factory, and never looks for a default export.
export = createEditorPlugin;
