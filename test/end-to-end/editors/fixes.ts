export interface FixCase {
  main: string;
  lib?: string;
  /** Each fix that the first diagnostic offers, but for the ignore comment, with some text of its result. */
  fixes: Record<string, string>;
  /** What the program prints after the first of them. */
  prints?: string;
}

const STAMP = "function stamp(text: string, /** @callerMemberName */ member = '') { return text + member; }\n";
const LOGGER = `interface Logger { stamp(text: string, /** @callerLineNumber */ line?: number): void }
declare function each(visit: (text: string, index: number) => void): void;\n`;
const SEND = "interface Mailer { send(/** @default 3 */ tries?: number | null): unknown }\n";
const MAILER = `${SEND}const mailer: Mailer = { send: (tries) => tries };\n`;
const CONNECT = "function connect(host: string, port = 1) { return host + port; }\n";

export const FIXES: Record<string, FixCase> = {
  "an override with another default": {
    lib: `export class Shape { draw(color = "black") { return color; } }`,
    main: `import { Shape } from "./lib";
class Circle extends Shape { override draw(color = "red") { return color; } }
console.log(new Circle().draw());`,
    fixes: {
      [`Default 'color' to "black" in Circle.draw`]: `override draw(color = "black")`,
      "Mark 'color' of Shape.draw @lateBound": `draw(/** @lateBound */ color = "black")`,
    },
    prints: "black",
  },
  "a base's default whose name means something else in the override's file": {
    lib: `const SIZE = 1;\nexport class Base { f(size = SIZE) { return size; } }`,
    main: `import { Base } from "./lib";
const SIZE = 2;
class Heir extends Base { override f(size = SIZE) { return size; } }
console.log(new Heir().f());`,
    fixes: { "Default 'size' to 1 in Heir.f": "f(size = 1)", "Mark 'size' of Base.f @lateBound": "@lateBound" },
    prints: "1",
  },
  "a base's default that is an enum's member": {
    main: `enum Color { Black = "black", Red = "red" }
class Base { f(
  /**
   * The ink.
   */
  color = Color.Black) { return color; } }
class Heir extends Base { override f(color = Color.Red) { return color; } }`,
    fixes: {
      "Default 'color' to Color.Black in Heir.f": "override f(color = Color.Black)",
      "Mark 'color' of Base.f @lateBound": "   * The ink.\n   * @lateBound\n   */",
    },
  },
  "an override with no default": {
    main: `class Base { f(size = 1) { return size; } }
class Heir extends Base { override f(size?: number) { return size ?? 5; } }`,
    fixes: { "Default 'size' to 1 in Heir.f": "f(size: number = 1)", "Mark 'size' of Base.f @lateBound": "@lateBound" },
  },
  "an override that counts its arguments": {
    main: `class Base { f(size = 1) { return size; } }
class Heir extends Base { override f(size = 1) { return arguments.length; } }`,
    fixes: { "Mark 'size' of Base.f @lateBound": "@lateBound" },
  },
  "a function whose context is inferred from itself": {
    main: `${STAMP}const table = {} as { f: (text: string) => string };\nObject.assign(table, { f: stamp });`,
    fixes: { "Add @callerMemberName to f": "/** @callerMemberName */ member?: string" },
  },
  "a union that disagrees": {
    main: `interface Walk { move(far: boolean, /** @default 1 */ steps?: number): void }
interface Run { move(far: boolean, /** @default 2 */ steps?: number): void }
export function go(gait: Walk | Run) { gait.move(true,); }`,
    fixes: { "Pass 1 for 'steps'": "move(true, 1,)", "Pass 2 for 'steps'": "move(true, 2,)" },
  },
  "a tagged function as a callback": {
    main: `function stamp(text: string, /** @callerLineNumber */ line = 0) { return line > 1; }
console.log(["a"].map(stamp));`,
    fixes: { "Wrap stamp in an arrow that calls it": ".map((text) => stamp(text))" },
    prints: "[ true ]",
  },
  "a function type that lacks the tag": {
    main: `${STAMP}const table: { stamp: (text: string) => string } = { stamp };
function main() { return table.stamp("a"); }`,
    fixes: {
      "Wrap stamp in an arrow that calls it": "{ stamp: (text) => stamp(text) }",
      "Add @callerMemberName to table.stamp": "(text: string, /** @callerMemberName */ member?: string) => string",
    },
  },
  "a callback that is reassigned later": {
    main: `${STAMP}let current = stamp;\nexport const kept = current as (text: string) => string;\ncurrent = () => "";`,
    fixes: { "Add @callerMemberName to the function type": "/** @callerMemberName */ member?: string" },
  },
  "a method as a callback": {
    main: `${LOGGER}export const run = (logger: Logger) => each(logger.stamp);`,
    fixes: { "Wrap logger.stamp in an arrow that calls it": "each((text) => logger.stamp(text))" },
  },
  "a callback that only a narrowing finds": {
    main: `${LOGGER}export const run = (app: { logger?: Logger }) => app.logger && each(app.logger.stamp);`,
    fixes: {},
  },
  "a callback whose holder is replaced": {
    main: `${LOGGER}export function run(logger: Logger, next: Logger) { each(logger.stamp); logger = next; }`,
    fixes: {},
  },
  "a listener that is removed later": {
    main: `${LOGGER}declare function removeListener(listener: Logger["stamp"]): void;
export function run(logger: Logger) { each(logger.stamp); removeListener(logger.stamp); }`,
    fixes: {},
  },
  "a type that lacks a location": {
    lib: `import type { CallerLocation } from "ts-inline-defaults/macros";
export function where(/** @callerLocation */ at?: CallerLocation) { return at?.member; }`,
    main: `import { where } from "./lib";
const plain: () => unknown = where;
function main() { return plain(); }
console.log(main());`,
    fixes: {
      "Wrap where in an arrow that calls it": "= () => where();",
      "Add @callerLocation to plain":
        '(/** @callerLocation */ at?: import("ts-inline-defaults/macros").CallerLocation)',
    },
  },
  "a type that lacks a default which could end a comment": {
    main: `const END = "*/";
function close(/** @default END */ mark?: string) { return mark; }
let plain: (mark?: string) => unknown;
plain = close;`,
    fixes: {
      "Wrap close in an arrow that calls it": "= () => close();",
      'Add @default "*\\/" to plain': '(/** @default "*\\/" */ mark?: string) =>',
    },
  },
  "an overload that lacks the tagged parameter": {
    main: `function check(value: boolean): string;
function check(ok: boolean, /** @callerArgumentExpression ok */ text = "") { return text; }
console.log(check(1 > 0));`,
    fixes: { "Add @callerArgumentExpression to check": "/** @callerArgumentExpression value */ text?: string" },
    prints: "1 > 0",
  },
  "an argument that may be undefined": {
    main: `${MAILER}function go(a?: number, b?: number) { return mailer.send(a || b); }\nconsole.log(go());`,
    fixes: { "Pass 3 in place of undefined": "send((a || b) ?? 3)" },
    prints: "3",
  },
  "an argument that may be null too": {
    main: `${MAILER}export function go(tries?: number | null) { return mailer.send(tries); }`,
    fixes: {},
  },
  "a tag on a function": {
    main: `/**
 * Logs.
 * @callerLineNumber
 */
function log(text = "", line = 0) { return text + line; }
console.log(log());`,
    fixes: {
      "Move @callerLineNumber before 'line'": ` * Logs.\n */\nfunction log(text = "", /** @callerLineNumber */ line = 0)`,
      "Remove @callerLineNumber": ` * Logs.\n */\nfunction log(text = "", line = 0)`,
    },
    prints: "6",
  },
  "a tag on a destructured name": {
    main: "export function open({ /** @callerLineNumber */ line = 0 }) { return line; }",
    fixes: { "Remove @callerLineNumber": "open({ line = 0 })" },
  },
  "a misspelt tag": {
    main: "export function f(/** When. @latebound */ at = 1) { return at; }",
    fixes: { "Change to @lateBound": "/** When. @lateBound */", "Remove @latebound": "/** When. */ at" },
  },
  "a tag's misspelt subject": {
    main: `export function f(value: unknown, /** @callerArgumentExpression valeu */ text = "") {}`,
    fixes: {
      "Change to @callerArgumentExpression value": "/** @callerArgumentExpression value */",
      "Remove @callerArgumentExpression": `unknown, text = ""`,
    },
  },
  "a tag after its parameter": {
    main: "export interface Pager { page(size?: number /** @default 10 */): void }",
    fixes: { "Move @default before 'size'": "(/** @default 10 */ size?: number", "Remove @default": "(size?: number" },
  },
  "a misspelt key": {
    main: `${CONNECT}const prot = 2;\nconsole.log(named(connect, { prot, host: "a" }));`,
    fixes: { "Change to 'port'": "{ port: prot, host", "Remove 'prot'": `{ host: "a" }` },
    prints: "a2",
  },
  "a key that a rename left behind": {
    main: `${CONNECT}console.log(named(connect, { port: 2, "server": "a" }));`,
    fixes: { "Change to 'host'": `"host": "a"` },
    prints: "a2",
  },
  "a key for an argument that is written": {
    main: `${CONNECT}console.log(named(connect, "a", { port: 2, host: "b", }));`,
    fixes: { "Remove 'host'": "{ port: 2, }" },
    prints: "a2",
  },
};
