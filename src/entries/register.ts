import { type Bun, registerInBun } from "../hosts/runners/bun";
import { registerInNode } from "../hosts/runners/node";

const { Bun: bun } = globalThis as { Bun?: Bun };
if (bun) registerInBun(bun);
else registerInNode();
