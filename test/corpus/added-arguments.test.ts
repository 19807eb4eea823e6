import { addedArguments } from "./added-arguments";

test("trailing literals are found on calls, on new and in nested calls", () => {
  const plain = "f(g());\nnew C;";
  const rewritten = 'f(g(-1n), void 0, "a");\nnew C(1 / 0, null);';

  expect(addedArguments("a.js", plain, rewritten)).toEqual([
    { line: 1, callee: "f", added: ["void 0", '"a"'] },
    { line: 1, callee: "g", added: ["-1n"] },
    { line: 2, callee: "C", added: ["1 / 0", "null"] },
  ]);
});

test.each([
  ["an added name", "f()", "f(x)"],
  ["a changed argument", "f(1)", "f(2, 3)"],
  ["a dropped argument", "f(1)", "f()"],
  ["a changed callee", "f()", "g(1)"],
  ["a lost optional call", "f?.()", "f(1)"],
  ["a changed operator", "-f()", "+f(1)"],
  ["a changed declaration", "let a = f()", "var a = f(1)"],
  ["an added statement", "f()", "f(1); g()"],
  ["an added array element", "[1]", "[1, 2]"],
  ["a changed comment in a file with nothing to bind", "f() // a", "f() // b"],
])("%s is refused", (_, plain, rewritten) => {
  expect(() => addedArguments("a.js", plain, rewritten)).toThrow(/^a\.js/);
});
