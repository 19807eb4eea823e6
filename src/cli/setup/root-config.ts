import { UnreadableInput } from "../../base";
import { configsAbove } from "../../project/tsconfig/owners";
import { namedConfig } from "../projects";
import { packageManagerOf } from "./package-manager";

/** The tsconfig that `init` starts from. */
export function rootConfig(typed: string | undefined): string {
  const root = typed === undefined ? configsAbove(process.cwd())[0] : namedConfig(typed);
  if (root !== undefined) return root;
  const remedy = `Create one with "${packageManagerOf(process.cwd()).exec} tsc --init", or name one with -p`;
  throw new UnreadableInput(process.cwd(), "There is no tsconfig.json here or above", remedy);
}
