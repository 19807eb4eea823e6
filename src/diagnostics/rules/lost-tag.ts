import { compareText, groupBy } from "../../base";
import type { LostTag } from "../../stand-ins";
import type { Finding, Rule } from "../diagnostic";
import { describeTagProblem } from "../tag-problems";
import { excerpt } from "../wording";

/** A tag that cannot arrive at its callee. */
export const lostTagRule: Rule = (binder, file) => {
  if (binder.isExcluded(file.fileName)) return [];
  const losses = [...binder.bindFile(file).losses, ...binder.conversions.in(file).losses];
  // A logger has many methods with several tags each, and one cause needs one warning.
  const byPlace = groupBy(losses, ({ at, how }) => `${at.start} ${at.end} ${how}`);
  const order = ({ owner, parameter }: LostTag): string => `${owner.callee} ${parameter}`;
  return [...byPlace.values()].map((group) =>
    describe(group.sort((a, b) => compareText(order(a), order(b)))[0] as LostTag),
  );
};

function describe(loss: LostTag): Finding {
  const { at, owner, parameter } = loss;
  const tag = excerpt(loss.tag);
  const subject = `The ${tag} of '${excerpt(parameter)}' in ${excerpt(owner.callee)}`;
  const related = [{ at: owner.at, message: `${tag} is declared here.` }];
  const other = loss.how === "conversion" ? loss.declared : loss.how === "hidden" ? loss.by : undefined;
  if (other) related.push({ at: other.at, message: "This declaration lacks it." });
  return { at, related, message: `${subject} is lost ${causeAndRemedy(loss, tag)}` };
}

function causeAndRemedy(loss: LostTag, tag: string): string {
  const wrap = "Wrap the function in an arrow that calls it";
  switch (loss.how) {
    case "conversion": {
      const type = `'${excerpt(loss.type)}'`;
      if (loss.filledBy !== undefined)
        return `here, since calls through ${type} pass their '${excerpt(loss.filledBy)}' in its place. ${wrap} with only the arguments that it is meant to get.`;
      const remedy = loss.declared
        ? `Give that type an optional parameter with ${tag} in the same position`
        : `${wrap}, or keep its own type`;
      return `here, since calls through ${type} do not pass it. ${remedy}.`;
    }
    case "unlisted":
      return `here, since ${loss.by} has no list of arguments to add it to. ${loss.by === "apply" ? "Use call, or write the argument" : wrap}.`;
    case "hidden":
      return loss.isStated
        ? `at this call, since ${excerpt(loss.by.callee)} states its own default. Give its parameter ${tag} too, or remove its default.`
        : `at this call, since the rest parameter of ${excerpt(loss.by.callee)} cannot inherit it. Write its parameters out, or call it through the tagged type.`;
    case "invalid":
      return `at this call, since the dependency's tag is invalid: ${describeTagProblem(loss.problem, loss.parameter)
        .replace(/\. [A-Z].*$/, "")
        .replace(/^The/, "the")}. Write the argument.`;
    case "undefined": {
      const remedy = loss.tag.startsWith("@default")
        ? "Add ?? and a value to the argument"
        : "Pass a value that is never undefined";
      return `if this argument is undefined, since no initializer stands behind it. ${remedy}, or leave it out. A parameter that is handed on can have the tag itself.`;
    }
    case "overload":
      return "in calls of this overload, which lacks that parameter. Declare it here as an optional one.";
    case "subject":
      return "at this call, since the argument that it is about was given earlier. Write this argument too.";
    case "callback":
      return "at this call, since named could not give the callback's parameter its type. Annotate that parameter.";
    case "spread":
      return "at this call, since the length of the spread is unknown. Write the arguments out, or spread a rest parameter of the type Parameters<typeof f>.";
    case "overloaded-union":
      return "at this call, since the callee is a union with overloads. Narrow the type, or write the argument.";
  }
}
