import fs from "node:fs";

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const TYPESCRIPT = /\.[cm]?tsx?$/;
export const INSTALLED = /[\\/]node_modules[\\/]/;

/** The names of the files that a program can be made from. */
export const MAY_BE_INPUT = /\.([cm]?[jt]s|[jt]sx|json)$/;

const COMPONENT = /\.(vue|svelte|astro)$/;

/** A component file with TypeScript in it, which no tsconfig can compile. */
export function isTypedComponent(file: string): boolean {
  if (!COMPONENT.test(file) || !fs.existsSync(file)) return false;
  return file.endsWith(".astro") || /<script\b[^<]*\blang=["']?ts/.test(fs.readFileSync(file, "utf8"));
}
