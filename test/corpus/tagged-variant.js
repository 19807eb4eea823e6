const fs = require("node:fs");
const path = require("node:path");

const DECLARATIONS = `
export function auditLog(text: string, /** @callerFilePath */ file = "", /** @callerLineNumber */ line = 0): string {
  return file + ":" + line + " " + text;
}
export interface AuditPort {
  send(to: string, /** @default 3 */ retries?: number): number;
}
`;

const use = (specifier, index) => `
import { auditLog, type AuditPort } from "${specifier}";
export function audit${index}(port: AuditPort) {
  auditLog("sending");
  return port.send("ada");
}
`;

/**
 * Gives a staged library what an adopter adds: a logger and an interface, exported from its most imported module
 * and called from a tenth of its files. Gives the number of calls that need a tag.
 */
function addTags(folder, excluded = []) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => path.join(folder, name))
    .filter((file) => !excluded.some((one) => file === one || file.startsWith(one + path.sep)))
    .sort();
  const importsOf = (file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/from ["'](\.[^"']*)["']/g)].map(([, name]) => name);
  const counts = new Map(files.map((file) => [file, 0]));
  let extension = "";
  for (const file of files) {
    for (const specifier of importsOf(file)) {
      const target = `${path.resolve(path.dirname(file), specifier).replace(/\.[jt]s$/, "")}.ts`;
      if (counts.has(target)) counts.set(target, counts.get(target) + 1);
      extension ||= /\.[jt]s$/.exec(specifier)?.[0] ?? "";
    }
  }
  const [[home]] = [...counts].sort((a, b) => b[1] - a[1]);
  fs.appendFileSync(home, DECLARATIONS);
  const callers = files
    .filter((file) => file !== home && importsOf(file).length > 0)
    .filter((_, index, all) => index % Math.floor(all.length / Math.ceil(files.length / 10)) === 0);
  callers.forEach((file, index) => {
    const relative = path.relative(path.dirname(file), home).replaceAll(path.sep, "/").replace(/\.ts$/, extension);
    fs.appendFileSync(file, use(relative.startsWith(".") ? relative : `./${relative}`, index));
  });
  return callers.length * 2;
}

module.exports = { addTags };
