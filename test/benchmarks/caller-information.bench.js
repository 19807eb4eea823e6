// The cost of learning a caller's file, line and member: from tags, from the same values written in the call,
// from `callsites`, and from a stack's text.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { compile } = require("../../dist/entries/testing");
const { markdownTable } = require("./markdown-table");
const { formatRatio, interleave, median } = require("./rounds");

const TARGET = 500;
const SAMPLE_NANOSECONDS = 2e8;
const labels = {
  tags: "caller tags",
  literals: "written literals",
  location: "@callerLocation",
  object: "a written object",
  callsites: "callsites",
  stack: "parsing new Error().stack",
};

/** Each way with tags, and the one that writes the same values. */
const WRITTEN = { tags: "literals", location: "object" };

/** Each way stores all three values in a ring that is read afterwards, so that none can be optimised away. */
const template = String.raw`declare const require: (name: string) => any;
const callsites = require(${JSON.stringify(require.resolve("callsites"))});
type Place = { file: string; line: number; column: number; member?: string };
export const ring = Array.from({ length: 256 }, () => ({ file: "", line: 0, member: "" }));
function record(index: number, file: string, line: number, member: string) {
  const entry = ring[index & 255]!;
  entry.file = file; entry.line = line; entry.member = member;
}
function byTags(index: number, /** @callerFilePath */ file = "", /** @callerLineNumber */ line = 0, /** @callerMemberName */ member = "") {
  record(index, file, line, member);
}
function byLiterals(index: number, file = "", line = 0, member = "") {
  record(index, file, line, member);
}
function byLocation(index: number, /** @callerLocation */ at?: Place) {
  ring[index & 255] = at as Required<Place>;
}
function byObject(index: number, at?: Place) {
  ring[index & 255] = at as Required<Place>;
}
function byCallsites(index: number) {
  const site = callsites()[1];
  record(index, site.getFileName(), site.getLineNumber(), site.getFunctionName());
}
function byStack(index: number) {
  const [, member, file, line] = /at (?:\S+\.)?(\S+) \((.*):(\d+):\d+\)/.exec(new Error().stack!.split("\n", 3)[2]!)!;
  record(index, file!, Number(line), member!);
}
export function tags(count: number) { for (let index = 0; index < count; index++) byTags(index); }
export function literals(count: number) { for (let index = 0; index < count; index++) byLiterals(index, "callers.ts", LINE, "literals"); }
export function location(count: number) { for (let index = 0; index < count; index++) byLocation(index); }
export function object(count: number) { for (let index = 0; index < count; index++) byObject(index, { file: "callers.ts", line: LINE, column: 93, member: "object" }); }
function viaCallsites(count: number) { for (let index = 0; index < count; index++) byCallsites(index); }
export function stack(count: number) { for (let index = 0; index < count; index++) byStack(index); }
export { viaCallsites as callsites };
`;
const source = template
  .split("\n")
  .map((line, index) => line.replace("LINE", index + 1))
  .join("\n");

/** Compiles the source with the plugin, and loads it from a file, so that stack frames have a name. */
function load() {
  const compilerOptions = { module: "commonjs", lib: ["es2022"] };
  const { files, diagnostics } = compile({ "callers.ts": source }, { compilerOptions });
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "caller-information-"));
  try {
    fs.writeFileSync(path.join(folder, "callers.js"), files["callers.js"]);
    return { callers: require(path.join(folder, "callers.js")), code: files["callers.js"] };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Tags give the place in the source, and a stack gives the place in the emitted code. */
function checkAnswers({ callers, code }, way) {
  const lines = (way === "callsites" || way === "stack" ? code : source).split("\n");
  const isRight = ({ file, line, member }) =>
    /callers\.[jt]s$/.test(file) &&
    member === callers[way].name &&
    lines[line - 1]?.toLowerCase().includes(`by${way}(index`);
  const wrong = callers.ring.find((entry) => !isRight(entry));
  if (wrong) throw new Error(`${labels[way]} gave a wrong place: ${JSON.stringify(wrong)}`);
}

function nanoseconds(loop, count) {
  const start = process.hrtime.bigint();
  loop(count);
  return Number(process.hrtime.bigint() - start);
}

/** Doubles the count until a sample is long enough to time, which also warms the loop up. */
function calibrate(loop) {
  let count = 1024;
  while (nanoseconds(loop, count) < SAMPLE_NANOSECONDS && count < 2 ** 29) count *= 2;
  return count;
}

/** @param {{ rounds: number }} options */
function run({ rounds }) {
  const loaded = load();
  const ways = Object.keys(labels);
  const counts = Object.fromEntries(ways.map((way) => [way, calibrate(loaded.callers[way])]));
  const samples = interleave(ways, rounds, (way) => {
    const perCall = nanoseconds(loaded.callers[way], counts[way]) / counts[way];
    checkAnswers(loaded, way);
    console.error(`${labels[way]}: ${perCall.toFixed(1)} ns`);
    return perCall;
  });
  const ratioOf = (way) => median(samples[way].map((value, round) => value / samples.tags[round]));
  const rows = ways.map((way) => [
    labels[way],
    `${median(samples[way]).toFixed(1)} ns`,
    ratioOf(way).toFixed(ratioOf(way) < 10 ? 1 : 0),
  ]);
  console.log(markdownTable([["Way", "Time per call", "Times the tags' time"], ...rows]));
  const isMet = Math.min(ratioOf("callsites"), ratioOf("stack")) >= TARGET;
  console.log(`\nThe target of ${TARGET} times faster is ${isMet ? "met" : "not met"}.`);
  for (const [tagged, written] of Object.entries(WRITTEN))
    console.log(
      `Time of ${labels[tagged]} over ${labels[written]}: ${formatRatio(samples[tagged], samples[written])}.`,
    );
}

module.exports = { run };
