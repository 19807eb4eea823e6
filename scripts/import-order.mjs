// An ESLint rule: imports in `src` run one way, and a text host sees only the engine.
import path from "node:path";

/** A folder may import those before it. */
export const LAYERS = [
  "base",
  "compiler",
  "program",
  "constants",
  "defaults",
  "stand-ins",
  "binding",
  "diagnostics",
  "editing",
  "emit",
  "versioning",
  "project",
  "hosts",
  "cli",
  "entries",
];

/** These are handed a compiler's own program. Every other host, a new one too, is a text host. */
const PROGRAM_HOSTS = ["ts-patch", "editor", "testing", "compiler-api", "classic-types"];

const SOURCE = path.resolve(import.meta.dirname, "../src");

function faultOf(file, specifier) {
  const partsOf = (name) => path.relative(SOURCE, name).split(path.sep);
  const [own, host] = partsOf(file);
  const [other, otherHost] = partsOf(path.resolve(path.dirname(file), specifier));
  if (!LAYERS.includes(own))
    return `src/${own} is not a layer. Move the file into one, or add the folder to scripts/import-order.mjs.`;
  if (LAYERS.indexOf(other) > LAYERS.indexOf(own))
    return `${own}/ comes before ${other}/, and may not import it. Move what they share to ${own}/.`;
  const isTextHost = (name) => !PROGRAM_HOSTS.includes(path.parse(name).name);
  if (own !== "hosts" || !isTextHost(host) || other === "project" || (other === "hosts" && isTextHost(otherHost)))
    return undefined;
  return `A text host sees only the engine, and not ${other}/. Offer this through project/.`;
}

export const importOrder = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const check = (node) => {
      const message =
        typeof node?.value === "string" && node.value.startsWith(".") && faultOf(context.filename, node.value);
      if (message) context.report({ node, message });
    };
    return {
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType": (node) =>
        check(node.source),
      TSExternalModuleReference: (node) => check(node.expression),
      "CallExpression[callee.name='require']": (node) => check(node.arguments[0]),
    };
  },
};
