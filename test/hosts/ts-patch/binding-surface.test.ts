import ts from "typescript";
import { bindingSurface } from "../../../src/hosts/ts-patch/binding-surface";

const surfaceOf = (text) => bindingSurface(ts, [ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest, true)]);

const library = `/** Greets. */
export declare function greet(/** How often. @default 1 */ times?: number): void;
export declare function other(times?: number): void;
export declare class Shape { constructor(/** @default 2 */ size?: number); draw(/** @default "a" */ color?: string): void; area(): number; }
export declare class Circle extends Shape {}
export declare const PORT = 80, LOW: -1;
export declare enum Level { Low = 0 }
export declare class Limits { static readonly MAX = 9; }
export declare const alias: /** @exactly */ typeof greet;
export type Drawable = Shape;
export { greet as hello };`;

test("declarations without tags or constants have no surface", () => {
  expect(surfaceOf('export declare function f(x?: number): "a";\nexport declare const n: number;')).toEqual([]);
});

test.each([
  ["a tag's value", "@default 1", "@default 3"],
  ["a parameter's position", "greet(/**", "greet(first: string, /**"],
  ["an overload", "export declare function other", "export declare function greet(): void;\n$&"],
  ["a constructor's overload", "area()", "constructor(); $&"],
  ["an override", "Shape {}", "Shape { draw(color?: string): void; }"],
  ["a base class", "extends Shape", "extends Limits"],
  ["a constant", "80", "81"],
  ["a constant's sign", "-1", "1"],
  ["an enum member", "Low = 0", "Low = 1"],
  ["a static field", "MAX = 9", "MAX = 8"],
  ["an exact alias", "/** @exactly */", ""],
  ["a type alias", "= Shape", "= Circle"],
  ["a renamed export", "greet as", "other as"],
])("%s is part of the surface", (_, from, to) => {
  expect(surfaceOf(library.replace(from, to))).not.toEqual(surfaceOf(library));
});

test.each([
  ["prose", /Greets|How often/g, "Other"],
  ["layout", /; /g, ";\r\n    "],
  ["a function without defaults", "other(times?: number)", "other(text: string)"],
  ["a method without defaults", "area(): number;", "area(): string; volume(): number;"],
])("%s is not", (_, from, to) => {
  expect(library.replace(from, to)).not.toBe(library);
  expect(surfaceOf(library.replace(from, to))).toEqual(surfaceOf(library));
});
