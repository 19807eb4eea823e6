import type { Rule } from "../diagnostic";
import { excerpt } from "../wording";

/** A call on a union whose members disagree on a value that the callee cannot supply itself. */
export const ambiguousDefault: Rule = (binder, file) =>
  binder.bindFile(file).calls.flatMap(({ site, omitted }) =>
    omitted.flatMap(({ name, outcome }) => {
      if (outcome.kind !== "left" || outcome.reason.kind !== "disagreement" || !outcome.reason.lost) return [];
      const related = outcome.reason.members.map(({ callee, at, passes }) => ({
        at,
        message: `${excerpt(callee)} passes ${excerpt(passes ?? "nothing")}`,
      }));
      const views = [...new Set(related.map(({ message }) => message))].sort();
      const cause = `The members of this union disagree on '${name}' (${views.slice(0, 4).join(", ")}), so the call passes nothing.`;
      return { at: site, related, message: `${cause} Write the argument, narrow the type, or use one default.` };
    }),
  );
