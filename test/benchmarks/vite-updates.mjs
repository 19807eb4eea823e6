// Usage: node vite-updates.mjs FOLDER FILES. One round of vite.bench.js, in a process of its own.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { createServer } from "vite";
import inlineDefaults from "../../dist/entries/vite.mjs";

const [root, files] = process.argv.slice(2);
const urls = Array.from({ length: Number(files) }, (_, index) => `/src/module${index}.ts`);

function setDefault(value) {
  const text = `export interface Mailer { send(to: string, /** @default ${value} */ retries?: number): void }\n`;
  fs.writeFileSync(path.join(root, "src/mailer.ts"), text);
}

async function timed(action) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await action();
  const { user, system } = process.cpuUsage(usage);
  return { wall: Math.round(performance.now() - start), cpu: Math.round((user + system) / 1e3) };
}

/** Asks for every module, as a page that reloads does. */
async function loadPage(value) {
  const results = await Promise.all(urls.map((url) => server.environments.client.transformRequest(url)));
  const calls = results.flatMap(({ code }) => code.match(/send\("ada".*\)/g) ?? []);
  if (calls.length === 0 || calls.some((call) => call !== `send("ada", ${value})`)) {
    throw new Error(`The default is ${value}, but the calls are: ${calls.join(", ")}`);
  }
}

async function untilIdle() {
  for (let busy = 1; busy > 0.05;) {
    const before = performance.eventLoopUtilization();
    await delay(400);
    busy = performance.eventLoopUtilization(before).utilization;
  }
}

let server;
setDefault(0);
const first = await timed(async () => {
  const settings = { server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } };
  server = await createServer({ root, configFile: false, logLevel: "error", plugins: [inlineDefaults()], ...settings });
  await loadPage(0);
});

await untilIdle();
const [updates, checks] = [[], []];
for (let value = 1; value <= 5; value++) {
  const update = async () => {
    await new Promise((resolve) => {
      server.environments.client.hot.send = resolve;
      setDefault(value);
    });
    await loadPage(value);
  };
  updates.push(await timed(update));
  checks.push(await timed(untilIdle));
}
await server.close();
console.log(JSON.stringify({ first, updates, checks }));
