// Usage: node measure-tree.js PROGRAM [ARGUMENT...]
// Runs a command, and writes the CPU time and peak memory of it and all its children to resource-usage.json.
// The native compiler is killed rather than waited for, so the system's own totals would leave it out. It needs Linux.
const { spawn } = require("node:child_process");
const fs = require("node:fs");

const INTERVAL = 25;
const TICKS_PER_SECOND = 100;
const PAGE_BYTES = 4096;

const read = (name) => {
  try {
    return fs.readFileSync(name, "utf8");
  } catch {
    return "";
  }
};

function treeOf(pid) {
  let threads = [];
  try {
    threads = fs.readdirSync(`/proc/${pid}/task`);
  } catch {
    // It has just ended.
  }
  const children = threads.flatMap((thread) => read(`/proc/${pid}/task/${thread}/children`).split(" ").filter(Boolean));
  return [pid, ...children.flatMap(treeOf)];
}

const ticks = new Map();
let peak = 0;
const start = performance.now();
const child = spawn(process.argv[2], process.argv.slice(3), { stdio: "inherit" });
const timer = setInterval(() => {
  let pages = 0;
  for (const pid of treeOf(child.pid)) {
    const fields = read(`/proc/${pid}/stat`).split(") ")[1]?.split(" ").map(Number);
    if (!fields) continue;
    ticks.set(String(pid), fields[11] + fields[12]);
    pages += fields[21];
  }
  peak = Math.max(peak, pages);
}, INTERVAL);

child.on("exit", (status) => {
  clearInterval(timer);
  const each = [...ticks.values()].map((count) => count / TICKS_PER_SECOND);
  const usage = {
    wall: (performance.now() - start) / 1e3,
    cpu: each.reduce((sum, one) => sum + one, 0),
    memory: (peak * PAGE_BYTES) / 2 ** 20,
    each,
  };
  fs.writeFileSync("resource-usage.json", JSON.stringify(usage));
  process.exitCode = status ?? 1;
});
