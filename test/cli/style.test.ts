import { styleFor } from "../../src/cli/style";

test.each([
  ["a terminal", true, {}, "\x1b[31mstale\x1b[0m"],
  ["a terminal with an empty NO_COLOR", true, { NO_COLOR: "" }, "\x1b[31mstale\x1b[0m"],
  ["a terminal with NO_COLOR", true, { NO_COLOR: "1" }, "stale"],
  ["a dumb terminal", true, { TERM: "dumb" }, "stale"],
  ["a pipe", undefined, {}, "stale"],
])("colour is chosen for %s", (_, isTTY, env, expected) => {
  expect(styleFor({ isTTY }, env).bad("stale")).toBe(expected);
});

test("text cannot bring its own colours or lines", () => {
  expect(styleFor({ isTTY: true }, {}).bad("a\x1b[2J\nb")).toBe("\x1b[31ma\\u001b[2J b\x1b[0m");
});
