import { ProgressLine } from "../../src/cli/progress";

function shown(stream: object, env = {}): string[] {
  const written: string[] = [];
  const line = new ProgressLine({ ...stream, write: (text) => written.push(String(text)) > 0 }, env);
  line.show({ configPath: "lib/tsconfig.json", position: 1, total: 2, phase: "binding" });
  line.clear();
  return written;
}

test("a terminal gets one line, which is erased", () => {
  expect(shown({ isTTY: true })).toEqual(["\r\x1b[K[1/2] lib/tsconfig.json: binding...", "\r\x1b[K"]);
});

test("the line never wraps", () => {
  expect(shown({ isTTY: true, columns: 11 })[0]).toBe("\r\x1b[Kbinding...");
});

test("a pipe and a dumb terminal get nothing", () => {
  expect([shown({}), shown({ isTTY: true }, { TERM: "dumb" })]).toEqual([[], []]);
});
