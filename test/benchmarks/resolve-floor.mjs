// Usage: node resolve-floor.mjs TSCONFIG ASKED
// Prints the least that own-cost.js can measure on TypeScript 7: the time to fetch the trees and resolve the calls.
import { openProgram, resolveAsked } from "./api-session.mjs";

const [tsconfig, asked] = process.argv.slice(2);
const session = openProgram(tsconfig);
const start = performance.now();
const resolved = resolveAsked(session, asked);
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1e3, resolved }));
session.api.close();
