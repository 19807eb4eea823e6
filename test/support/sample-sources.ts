/** A program that prints `boundOutput` only if its calls were bound: the tag has no effect under plain tsc. */
export const mailerSources = {
  "src/mailer.ts": `
export interface Mailer { send(to: string, /** @default 3 */ retries?: number): string; }
export const mailer: Mailer = { send: (to, retries) => to + " " + retries };
export function greet(name: string, greeting = "Hello") { return greeting + " " + name; }
`,
  "src/main.ts": `
import { greet, mailer } from "./mailer.js";
console.log(greet("Ada"), mailer.send("ada"));
`,
};
export const boundOutput = "Hello Ada ada 3";
export const unboundOutput = "Hello Ada ada undefined";

/** Draws one `default-mismatch` warning, on line 2. */
export const mismatchSource = `export class Shape { draw(color = "black") { return color; } }
export class Circle extends Shape { override draw(color = "red") { return color; } }
const shape: Shape = new Circle();
console.log(shape.draw());
`;

/** Draws one `non-constant-default` error, on line 2. */
export const nonConstantSource = `export interface Clock {
  stamp(/** @default Date.now() */ at?: number): void;
}
`;
