import fs from "node:fs";
import path from "node:path";

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const TYPESCRIPT = /\.[cm]?tsx?$/;
export const INSTALLED = /[\\/]node_modules[\\/]/;

/** With these, an import gives a file's text or address, and none of its code. */
const NOT_CODE = /[?&](raw|url|worker|sharedworker)(&|$)/;
const COMPONENT = /\.(vue|svelte|astro)$/;

/** The user's own file behind a module. Nothing for a virtual module or a dependency. */
function fileOf(id: string): string | undefined {
  if (id.includes("\0") || !path.isAbsolute(id) || INSTALLED.test(id) || NOT_CODE.test(id)) return undefined;
  // A folder's name may hold `?` or `#` too.
  const file = /[?#]/.test(id) && !fs.existsSync(id) ? id.replace(/(?<=\.\w+)(\?.*|#[^/\\]*)$/, "") : id;
  return path.resolve(file);
}

export function scriptOf(id: string): string | undefined {
  const file = fileOf(id);
  return file !== undefined && SCRIPT.test(file) ? file : undefined;
}

/** A component file with TypeScript in it, which no tsconfig can compile. */
export function typedComponentOf(id: string): string | undefined {
  const file = fileOf(id);
  if (file === undefined || !COMPONENT.test(file) || !fs.existsSync(file)) return undefined;
  const isTyped = file.endsWith(".astro") || /<script\b[^<]*\blang=["']?ts/.test(fs.readFileSync(file, "utf8"));
  return isTyped ? file : undefined;
}
