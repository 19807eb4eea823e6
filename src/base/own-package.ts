export const PACKAGE_NAME = "ts-inline-defaults";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- package.json lies outside rootDir
export const OWN_VERSION = (require("../../package.json") as { version: string }).version;
