import type ts from "typescript";
import { type Compiler, type Syntax, nameOf, parametersOf, spanOf } from "../compiler";
import { type OwnChoice, type ParameterDefault, isTag, isValue, originOf, readTags, tagText } from "../defaults";
import { displayName } from "../defaults/declarations";
import type { LossCause, LostTag, Mismatch } from "./results";

/** The function that gets a value it may not expect. */
export interface Recipient {
  signature: ts.SignatureDeclaration;
  choice: OwnChoice;
  /** The member that holds it, where that is a better name than the function's own. */
  member?: ts.Node;
}

/** Without `at`, it is reported on the recipient's parameter. */
export function describeMismatch(
  compiler: Compiler,
  how: Mismatch["how"],
  supplied: ParameterDefault,
  { signature, choice, member }: Recipient,
  at?: ts.Node,
): Mismatch {
  const { syntax } = compiler;
  const { caller, ordinary, origin } = supplied;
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
    supplier: originOf(syntax, origin),
    passes: caller ? { tag: caller.tag } : { value: isValue(ordinary) ? ordinary.value : null },
    supplied: kindOf(compiler, supplied),
  };
}

function kindOf(compiler: Compiler, parameter: ParameterDefault): Mismatch["supplied"] {
  if (compiler.originOf(parameter.origin.getSourceFile()) !== "project") return "library";
  if (isTag(parameter)) return "tag";
  return readTags(parameter.origin).length > 0 ? "initializer-and-tag" : "initializer";
}

export function lostTag(syntax: Syntax, parameter: ParameterDefault, at: ts.Node, cause: LossCause): LostTag {
  const owner = originOf(syntax, parameter.origin);
  return { ...cause, at: spanOf(at), tag: tagText(parameter), parameter: parameter.name, owner };
}
