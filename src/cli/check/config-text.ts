import path from "node:path";
import { PACKAGE_NAME, closure, isFile, readText } from "../../base";

export const SCRIPT_EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"];

/** A string, or a regular expression where an operand is due, or else a comment. */
const SCRIPT_TOKEN =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|[(,:=[]\s*\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/)|\/\/.*|\/\*[^]*?\*\//g;
const HASH_TOKEN = /("(?:\\.|[^"\\\n])*"|'[^'\n]*')|#.*/g;

/** A config file without its comments. It is never run. */
export function uncommented(file: string): string {
  const token = /\.(toml|ya?ml)$|\.npmrc$/.test(file) ? HASH_TOKEN : SCRIPT_TOKEN;
  return readText(file).replace(token, (_match, kept?: string) => kept ?? " ");
}

/** A config file and those that it imports by a relative path, since a shared one may hold the plugin. */
export function configText(file: string): string {
  const importsOf = (importer: string): string[] =>
    [...uncommented(importer).matchAll(/\b(?:from|import|require)\s*\(?\s*["'](\.{1,2}\/[^"']*)["']/g)].flatMap(
      ([, specifier = ""]) => {
        const target = path.resolve(path.dirname(importer), specifier);
        const stems = [target.replace(/\.[cm]?js$/, ""), path.join(target, "index")];
        const candidates = [target, ...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((end) => stem + end))];
        // A package.json names every tool, used or not.
        return candidates.find((one) => isFile(one) && path.basename(one) !== "package.json") ?? [];
      },
    );
  return [...closure([file], importsOf)].map(uncommented).join("\n");
}

/** Whether a config names one of the package's entries. One that is imported must also be used. */
export function usesEntry(text: string, ...entries: string[]): boolean {
  const specifier = `["'\`]${PACKAGE_NAME}/(?:${entries.join("|")})["'\`]`;
  const binding = String.raw`(?:\{\s*default\s*(?:as|:)\s*|\*\s*as\s+)?([\w$]+)\s*\}?`;
  const imports = new RegExp(
    String.raw`\b(?:import|const|let|var)\s+${binding}\s*(?:from\s*${specifier}|=\s*require\(\s*${specifier}\s*\)(?:\.default)?(?!\s*[(.]))`,
    "g",
  );
  const rest = text.replace(imports, "");
  const words = new Set(rest.match(/[\w$]+/g));
  return new RegExp(specifier).test(rest) || [...text.matchAll(imports)].some(([, name = ""]) => words.has(name));
}

/** Whether a config or a command speaks of TypeScript sources: `main.ts`, `/\.[jt]sx?$/`, `ts-loader`. */
export function mentionsTypeScript(text: string): boolean {
  const rest = text.replaceAll(PACKAGE_NAME, "").replace(/\.d\.[cm]?ts\b|\.config\.[cm]?ts\b/g, "");
  return /\b[cm]?tsx?\b|typescript|[[(](?:j\|?t|t\|?j)[\])]s/i.test(rest);
}
