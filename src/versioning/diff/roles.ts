import type ts from "typescript";
import { enclosing } from "../../compiler";
import { spokenName } from "../surface/naming";
import type { Version } from "./versions";

/** A class may have come to declare what it inherited, and the change is then that class's. */
export function nameAlong(path: readonly string[], old: Version, kept: Version | undefined): string {
  const [before, after] = [old, kept ?? old].map((one) => spokenName(one.surface, one.declaration, path)) as [
    string,
    string,
  ];
  const isOnPath = (name: string): boolean => path.includes(`.${name.replace(/^new |\..*/g, "")}`);
  return !isOnPath(before) && isOnPath(after) ? after : before;
}

/** Whether a signature is the type of an argument, so that the library calls it and its callers do not. */
export function isCallback(old: Version, kept: Version, path: readonly string[]): boolean {
  const isInParameter = (node: ts.Node): boolean => {
    const parameter = enclosing(node, old.surface.compiler.syntax.isParameter);
    return parameter !== undefined && !isInParameter(parameter.parent);
  };
  // A named type may be a result too, and is compared with itself wherever it is met.
  const isArgument = path.filter((step) => /^(new)?\(\d+\)$/.test(step)).length % 2 === 1;
  return isInParameter(old.declaration) || (isArgument && old.name !== kept.name);
}
