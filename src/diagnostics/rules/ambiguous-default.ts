import { compareText, groupBy } from "../../base";
import type { Span } from "../../compiler";
import type { Disagreeing } from "../../defaults";
import type { MergedTags } from "../../stand-ins";
import type { Finding, Rule } from "../diagnostic";
import { excerpt } from "../wording";

/** Declarations that disagree on a value that the callee cannot supply itself. */
export const ambiguousDefault: Rule = (binder, file) => {
  const atCalls = binder.bindFile(file).calls.flatMap(({ site, omitted }) =>
    omitted.flatMap(({ name, outcome }) => {
      if (outcome.kind !== "left" || outcome.reason.kind !== "disagreement" || !outcome.reason.lost) return [];
      const { among, members } = outcome.reason;
      const [subject, remedy] =
        among === "members"
          ? ["The members of this union", "Write the argument, narrow the type, or use one default."]
          : [
              "The types that this callee inherits from",
              "Write the argument, or give the callee's parameter its own default.",
            ];
      return finding(
        site,
        members,
        (views) => `${subject} disagree on '${name}' (${views}), so the call passes nothing. ${remedy}`,
      );
    }),
  );
  const merges = groupBy(
    binder.isExcluded(file.fileName) ? [] : binder.conversions.in(file).merged,
    ({ at }) => `${at.start} ${at.end}`,
  );
  const atMerges = [...merges.values()].map((group) => {
    const { at, parameter } = group[0] as MergedTags;
    const members = group.filter((one) => one.parameter === parameter).flatMap((one) => one.members);
    return finding(
      at,
      members,
      (views) =>
        `These values disagree on '${parameter}' (${views}), and TypeScript gives them all the type of one. Write the type that they are meant to have, or use one default.`,
    );
  });
  return [...atCalls, ...atMerges];
};

/** The members are sorted, since their order is the checker's. */
function finding(at: Span, members: readonly Disagreeing[], message: (views: string) => string): Finding {
  const notes = members.map(({ callee, at, passes }) => ({
    at,
    message: `${excerpt(callee)} passes ${excerpt(passes ?? "nothing")}`,
  }));
  const related = [...new Map(notes.map((note) => [note.message, note])).values()].sort((a, b) =>
    compareText(a.message, b.message),
  );
  return {
    at,
    related,
    message: message(
      related
        .slice(0, 4)
        .map((note) => note.message)
        .join(", "),
    ),
  };
}
