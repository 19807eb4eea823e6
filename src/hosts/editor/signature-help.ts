import type ts from "typescript";
import { nodeAt } from "../../compiler";
import { signatureHelpCandidates } from "../../compiler/internals";
import { offeredValues } from "../../editing";
import type { Session } from "../../project/session/session";

/** Puts each default after its parameter: `greeting?: string = "Hello"`. */
export function withDefaultsInSignatures(
  session: Session,
  file: ts.SourceFile,
  help: ts.SignatureHelpItems,
): ts.SignatureHelpItems {
  const { typescript, program } = session;
  // The span starts just after the opening parenthesis. Help for type arguments, JSX or a template has no such call.
  const { start } = help.applicableSpan;
  const call = nodeAt(file, start - 1);
  if (!typescript.isCallOrNewExpression(call) || call.arguments?.pos !== start) return help;

  const candidates = signatureHelpCandidates(program.getTypeChecker(), call, help.argumentCount);
  // The items are the candidates in order, unless a rest parameter's union of tuples has made several of one.
  if (candidates.length !== help.items.length) return help;
  const items = help.items.map((item, index) => {
    const values = offeredValues(session.binder(), call, candidates[index]?.declaration);
    const parameters = item.parameters.map((parameter, position) => {
      const value = values.find((one) => one.position === position);
      if (!value) return parameter;
      return { ...parameter, displayParts: [...parameter.displayParts, { kind: "text", text: ` = ${value.text}` }] };
    });
    return { ...item, parameters };
  });
  return { ...help, items };
}
