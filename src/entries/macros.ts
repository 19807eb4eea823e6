// The plugin compiles these away, with their import. It knows them by the tag in each one's comment.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type */

type AnyFunction = (...args: any[]) => unknown;
type AnyClass = new (...args: any[]) => unknown;

/** The parameters and result of each of a function's last six overloads. */
type Overloads<Callee> = Callee extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6]
  : Callee extends (...args: infer A) => infer R
    ? [A, R]
    : Callee extends new (...args: infer A) => infer R
      ? [A, R]
      : never;

/** A list's element types, without `any` and `unknown`, which would swallow the others. */
type Elements<List> = List extends readonly unknown[]
  ? { [Index in keyof List]-?: unknown extends List[Index] ? never : List[Index] }[number]
  : never;

/**
 * Accepts any value, since types cannot see parameter names and the plugin does the checking. The
 * callee's parameter types are in it so that a callback or a literal is typed from its context.
 */
type Argument<Callee> = Elements<Overloads<Callee>[0]> | {} | null | undefined;

/** Values by parameter name. */
export type NamedArguments<Callee> = Readonly<Record<string, Argument<Callee>>>;

/** What a call passes for a parameter with the `@callerLocation` tag: a new object each time. */
export interface CallerLocation {
  /** Relative to the tsconfig's folder, with forward slashes, unless the `filePaths` option says otherwise. */
  file: string;
  /** Of the call's opening parenthesis, or of its `new`, from 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  /** The member or function around the call. Absent in a top-level statement. */
  member?: string;
  /** The nearest class around the call. Absent if there is none, or it has no name. */
  type?: string;
}

/** One parameter, as `parametersOf` describes it. */
export interface ParameterInfo {
  /** A destructured parameter goes by its position, as in `#2`. */
  name: string;
  optional: boolean;
  /** The value that a call passes when it omits this parameter. Absent if the call passes none. */
  default?: unknown;
  /** Present on a rest parameter. */
  rest?: true;
}

/**
 * Calls a function, method or constructor. The last argument gives values by parameter name.
 *
 *     named(connect, "db", { retries: 5 });   // connect("db", 5432, 5)
 *
 * @inlineDefaultsMacro
 */
export function named<Callee extends AnyFunction | AnyClass | undefined>(
  callee: Callee,
  ...args: (Argument<Callee> | NamedArguments<Callee>)[]
): Overloads<Callee>[1] | Extract<Callee, undefined>;
export function named(): never {
  throw notCompiled("named");
}

/**
 * The arguments that a compiled call passes. With a `filler`, that stands in for each value that the plugin supplies.
 *
 *     argumentsOf(mailer.send, { to: "ada" });   // ["ada", 3]
 *
 * @inlineDefaultsMacro
 */
export function argumentsOf<Callee extends AnyFunction | AnyClass>(
  callee: Callee,
  names: NamedArguments<Callee>,
  filler?: unknown,
): Callee extends AnyFunction ? Parameters<Callee> : Callee extends AnyClass ? ConstructorParameters<Callee> : never;
export function argumentsOf(): never {
  throw notCompiled("argumentsOf");
}

/**
 * Describes the parameters of a function, or of a function type that is given as the type argument.
 *
 *     parametersOf(greet);   // [{ name: "name", optional: false }, { name: "greeting", optional: true, default: "Hello" }]
 *
 * @inlineDefaultsMacro
 */
export function parametersOf<Callee extends AnyFunction | (abstract new (...args: any[]) => unknown)>(
  callee?: Callee,
): ParameterInfo[];
export function parametersOf(): never {
  throw notCompiled("parametersOf");
}

/**
 * Compiles to nothing. Where the plugin did not run it throws, before any call can go without its tags.
 *
 *     assertCompiled();   // at the top of the program's entry file
 *
 * @inlineDefaultsMacro
 */
export function assertCompiled(): void {
  throw notCompiled("assertCompiled");
}

function notCompiled(macro: string): Error {
  return new Error(
    `${macro}() was not compiled by ts-inline-defaults. Add { "transform": "ts-inline-defaults", "transformProgram": true } ` +
      `to compilerOptions.plugins in tsconfig.json, and build with ts-patch's tspc. Or build with "npx ts-inline-defaults build", ` +
      `which needs no ts-patch and works with TypeScript 7. Plain tsc, swc and Babel ignore the plugin. ` +
      `For a runner or a bundler, "npx ts-inline-defaults init --check" gives the line to add.`,
  );
}
