// What type a parameter needs, to take every value of a caller tag.
import { type Compiler, type Type, alternativesOf } from "../compiler";
import { type Constant, fits } from "../constants";
import type { CallerTag } from "./tags";

/** Values that no literal type holds, so that only the whole primitive type accepts them. */
const TEXT = "\0";
const NUMBER = Number.MAX_SAFE_INTEGER - 1;

const TOP_LEVEL = { file: TEXT, line: NUMBER, column: NUMBER };
const IN_METHOD = { ...TOP_LEVEL, member: TEXT, type: TEXT };
const LOCATIONS = [TOP_LEVEL, IN_METHOD].map((location) => new Map<string, Constant>(Object.entries(location)));

/** The name of a tag's type, and values that stand for all of its own. */
export function callerType(tag: CallerTag): { expected: string; samples: readonly Constant[] } {
  switch (tag) {
    case "callerFilePath":
    case "callerMemberName":
    case "callerTypeName":
    case "callerArgumentExpression":
      return { expected: "string", samples: [TEXT] };
    case "callerLineNumber":
    case "callerColumnNumber":
      return { expected: "number", samples: [NUMBER] };
    case "callerSupplied":
      return { expected: "boolean", samples: [true, false] };
    case "callerLocation":
      return { expected: "CallerLocation", samples: LOCATIONS };
  }
}

/** Whether a `CallerLocation` is assignable to a type, which may name only the keys that its function reads. */
export function takesLocation(compiler: Compiler, type: Type): boolean {
  return LOCATIONS.every((location) =>
    alternativesOf(compiler, type).some((alternative) => {
      if (fits(compiler, location, alternative)) return true;
      const known = new Map([...location].filter(([key]) => compiler.propertyOf(alternative, key)));
      const sharesKey = Object.keys(IN_METHOD).some((key) => compiler.propertyOf(alternative, key));
      return sharesKey && fits(compiler, known, alternative);
    }),
  );
}
