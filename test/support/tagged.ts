import { build } from "./in-memory";

/** What most programs about tags start from. A tag that is lost prints `none` or `undefined`. */
export const TAGGED = `
export function note(text: string, /** @callerMemberName */ by = "none") { return by; }
export interface Port { send(to: string, /** @default 3 */ tries?: number): unknown }
export class Log { info(text: string, /** @callerMemberName */ by = "none") { return by; } }
export const port: Port = { send: (_to, tries) => tries };
export const on = Date.now() > 0;
`;

/** Builds `declarations`, and a function `main` that prints the value of `call`. */
export function buildTagged(declarations: string, call = "0", options = {}) {
  return build(`${TAGGED}${declarations}\nfunction main() { return ${call}; }\nconsole.log(main());`, options);
}
