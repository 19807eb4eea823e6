import type ts from "typescript";
import { type Syntax, nameOf, parametersOf, spanOf } from "../compiler";
import { type OwnChoice, originOf } from "../defaults";
import { displayName } from "../defaults/declarations";
import type { Mismatch } from "./results";
import type { Supplied } from "./verdict";

/** The function that gets a value it may not expect. */
export interface Recipient {
  signature: ts.SignatureDeclaration;
  choice: OwnChoice;
  /** The member that holds it, where that is a better name than the function's own. */
  member?: ts.Node;
}

/** Without `at`, it is reported on the recipient's parameter. */
export function describeMismatch(
  syntax: Syntax,
  how: Mismatch["how"],
  supplied: Supplied,
  { signature, choice, member }: Recipient,
  at?: ts.Node,
): Mismatch {
  const isUntraced = choice.kind === "unknown";
  const declared = isUntraced ? undefined : parametersOf(syntax, signature)[supplied.position];
  const holder = member ?? (isUntraced && at ? at : signature);
  const place = spanOf(declared ?? nameOf(holder) ?? holder);
  const callee = isUntraced ? (nameOf(holder) ?? holder).getText() : displayName(syntax, signature);
  return {
    how,
    at: at ? spanOf(at) : place,
    parameter: supplied.name,
    receiver: { callee, at: place },
    choice,
    supplier: originOf(syntax, supplied.node),
    value: supplied.value,
  };
}
