export { diff } from "./diff/diff";
export { type Destination, buildManifest, emittedFiles } from "./manifest/build-manifest";
export {
  MANIFEST_NAME,
  type Manifest,
  type RecordedPackage,
  type RecordedSite,
  manifestFolder,
  manifestText,
  readManifest,
} from "./manifest/format";
export { manifestFrom, withSites } from "./manifest/merge";
export type * from "./results";
export { verify } from "./verify/verify";
