export * from "./entry";
export * from "./exclusion";
export * from "./nearest";
export * from "./options";
