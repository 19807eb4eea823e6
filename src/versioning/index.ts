export { diff } from "./diff";
export { buildManifest } from "./manifest";
export {
  MANIFEST_NAME,
  type Manifest,
  isManifestCurrent,
  manifestFolder,
  manifestText,
  readManifest,
  storeManifest,
} from "./manifest-format";
export type * from "./results";
export { UnreadableInput, printable } from "./unreadable-input";
export { verify } from "./verify";
