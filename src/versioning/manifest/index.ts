// What a build needs of versioning. It loads neither `diff` nor `verify`.
export { type Destination, buildManifest, emittedFiles } from "./build-manifest";
export {
  MANIFEST_NAME,
  type Manifest,
  type RecordedPackage,
  type RecordedSite,
  manifestFolder,
  manifestText,
  readManifest,
} from "./format";
export { manifestFrom, withSites } from "./merge";
