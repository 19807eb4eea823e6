export { diff } from "./diff/diff";
export { buildManifest } from "./manifest/build-manifest";
export { MANIFEST_NAME, type Manifest, manifestFolder, manifestText, readManifest } from "./manifest/format";
export type * from "./results";

export { verify } from "./verify/verify";
