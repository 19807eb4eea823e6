import { build } from "../../support/in-memory";

test("it reports the defaults that other packages can see, and no others", () => {
  const source = `
    export function a(x = 1, /** @lateBound */ late = 2, dynamic = Date.now()) { function inner(x = 1) {} }
    export const b = (x = 1) => x;
    function c(x = 1) {} export { c };
    export class D { constructor(x = 1) {} e(x = 1) {} private hidden(x = 1) {} #secret(x = 1) {} }
    export interface F { g(/** @default 1 */ x?: number): void }
    export function h(x?: number): void; export function h(x = 1) {}
    export let changing = (x = 1) => x;
    function local(x = 1) {}`;
  expect(build(source).messages).toEqual([]);
  const { messages } = build(source, { rules: { "public-default": "warning" } });
  expect(messages.map((message) => message.split(" publishes")[0])).toEqual([
    "a",
    "b",
    "c",
    "new D",
    "D.e",
    "F.g",
    "h",
  ]);
});
