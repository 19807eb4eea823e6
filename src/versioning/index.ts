export { diff } from "./diff";
export { buildManifest } from "./manifest";
export { MANIFEST_NAME, type Manifest, manifestFolder, manifestText, readManifest } from "./manifest-format";
export type * from "./results";

export { verify } from "./verify";
