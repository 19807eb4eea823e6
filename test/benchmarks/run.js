// Usage: npm run bench -- [NAME...] [--rounds N] [--libraries a,b]
// A benchmark is a file NAME.bench.js in this folder that exports `run(options)` and prints its own results.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { libraries } = require("../corpus/libraries");

const suffix = ".bench.js";
const benchmarks = fs
  .readdirSync(__dirname)
  .filter((file) => file.endsWith(suffix))
  .map((file) => path.basename(file, suffix))
  .sort();

function choose(kind, chosen, known) {
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} '${unknown}'. Choose from: ${known.join(", ")}.`);
  return chosen.length > 0 ? [...new Set(chosen)] : known;
}

function readCommandLine() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: { type: "string", default: "6" }, libraries: { type: "string" } },
  });
  if (!/^[1-9]\d*$/.test(values.rounds)) {
    throw new Error(`--rounds is '${values.rounds}'. Give a whole number of at least 1.`);
  }
  return {
    names: choose("benchmark", positionals, benchmarks),
    options: {
      rounds: Number(values.rounds),
      libraries: choose("library", values.libraries?.split(",") ?? [], Object.keys(libraries)),
    },
  };
}

async function main() {
  let commandLine;
  try {
    commandLine = readCommandLine();
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run bench -- [NAME...] [--rounds N] [--libraries a,b]`);
    return 2;
  }

  const hardware = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${os.type()}`;
  console.log(`${hardware}, Node ${process.versions.node}, TypeScript ${require("typescript/package.json").version}`);
  for (const name of commandLine.names) {
    console.log(`\n## ${name} (rounds: ${commandLine.options.rounds})\n`);
    try {
      await require(`./${name}${suffix}`).run(commandLine.options);
    } catch (error) {
      console.error(`The benchmark '${name}' failed. ${error.message}`);
      return 1;
    }
  }
  return 0;
}

main().then((status) => (process.exitCode = status));
