export { openProject } from "../project/rewriting/open-project";
export type * from "../project/rewriting/public-types";
