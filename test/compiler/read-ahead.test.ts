import { ReadAhead } from "../../src/compiler/read-ahead";

/** Doubles the numbers below 10,000, of which each hundred are peers. */
function doubler(faulty?: number) {
  const sent = { requests: 0, questions: 0 };
  const many = (keys: readonly number[]) => {
    sent.requests++;
    sent.questions += keys.length;
    if (keys.includes(faulty)) throw new Error("panic");
    return keys.map((key) => key * 2);
  };
  const group = (at: number) => ({
    role: "numbers",
    members: Array.from({ length: 100 }, (_, offset) => at * 100 + offset),
    next: () => (at < 99 ? group(at + 1) : undefined),
  });
  const reader = new ReadAhead<number, number>({
    one: (key) => many([key])[0],
    many,
    peersOf: (key) => group(Math.floor(key / 100)),
  });
  const askEvery = (step: number) => {
    const keys = Array.from({ length: Math.floor(10_000 / step) }, (_, at) => at * step);
    expect(keys.map((key) => reader.get(key))).toEqual(keys.map((key) => key * 2));
  };
  return { reader, sent, askEvery };
}

test.each([1, 3])("asking about one in %i takes fewer requests than there are groups, and none twice", (step) => {
  const { sent, askEvery } = doubler();
  askEvery(step);
  expect(sent.requests).toBeLessThan(50);
  expect(sent.questions).toBeLessThanOrEqual(10_000);
});

test("guesses that are never used at most double the questions", () => {
  const { sent, askEvery } = doubler();
  askEvery(100);
  expect(sent.questions).toBeLessThanOrEqual(200);
});

test("a fault shows only when its own question is asked", () => {
  const { reader, askEvery } = doubler(501);
  askEvery(2);
  expect(() => reader.get(501)).toThrow("panic");
});
