import { PACKAGE_NAME } from "../../base";
import { type ComponentScript, type Language, type Range, ScriptBuilder } from "./script-builder";
import { type Located, type TemplateNode, addTemplate, rangeOf } from "./vue-template";

interface Block extends Located {
  content: string;
  lang?: string;
  src?: string;
  attrs: Record<string, string | true | undefined>;
  ast?: TemplateNode;
}

/** As much of Babel's tree as is read here. */
interface Statement extends Range {
  type: string;
  name?: string;
  id?: Statement | null;
  init?: Statement | null;
  callee?: Statement;
  expression?: Statement;
  arguments?: Statement[];
  declaration?: Statement | null;
  declarations?: Statement[];
  specifiers?: { local: Statement }[];
  source?: { value: string } | null;
}

/** `vue/compiler-sfc`, from 3.4. */
export interface VueCompiler {
  parse(
    source: string,
    options: object,
  ): { descriptor: Record<"script" | "scriptSetup" | "template", Block | null> & { styles: Block[] } };
  babelParse(text: string, options: object): { program: { body: Statement[] } };
  extractIdentifiers(pattern: Statement): { name: string }[];
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** `self` is the specifier by which the script can import itself. */
export function readVue(compiler: VueCompiler, source: string, self: string): ComponentScript {
  // Vue caches a result by its options, and its own plugin changes the tree that it gets.
  const { descriptor } = compiler.parse(source, { filename: "ts-inline-defaults.vue", sourceMap: false });
  const { script, scriptSetup, template, styles } = descriptor;
  const blocks = [script, scriptSetup].flatMap((block) => (block && block.src === undefined ? [block] : []));
  const written = blocks.length === 0 ? "ts" : blocks.find(({ lang }) => lang)?.lang;
  const language = (/^[jt]sx?$/.test(written ?? "") ? written : "js") as Language;
  const builder = new ScriptBuilder(source, blocks.map(rangeOf), language);
  const statementsOf = (block: Block | null): Statement[] => parse(compiler, block?.content ?? "", language);
  const [plain, setup] = [statementsOf(script), statementsOf(scriptSetup)];

  // Vue's types declare `defineProps` and its kin.
  builder.add(`import * as __vue from "vue";\n`);
  if (typeof scriptSetup?.attrs.generic === "string") builder.addTypeParameters(scriptSetup.attrs.generic);
  const textOf = (node: Range | undefined): string =>
    (node && scriptSetup?.content.slice(node.start, node.end)) ?? "{}";
  const exported = plain.find(({ type }) => type === "ExportDefaultDeclaration")?.declaration;
  const exposed = macroCall(setup, /^defineExpose$/)?.arguments?.[0];
  if (exposed && !exported && builder.isTyped) {
    builder.add(`const __exposed = __vue.proxyRefs(${textOf(exposed)});\n`);
    builder.add(`declare const __component: new () => typeof __exposed;\nexport default __component;\n`);
  }

  builder.unread.push(...styles.filter(({ content }) => content.includes("v-bind(")).map(rangeOf));
  if (!template) return builder.finish();
  if (!template.ast || (template.lang ?? "html") !== "html") {
    builder.unread.push(rangeOf(template));
    return builder.finish();
  }

  const options = exported?.type === "ObjectExpression" ? "__vue.defineComponent(__self)" : "__self";
  if (exported) builder.add(`import __self from ${JSON.stringify(self)};\n`);
  builder.add(`const __props = ${textOf(macroCall(setup, /^(defineProps|withDefaults)$/))};\n`);
  builder.add(`const __own = new (${exported ? options : "__vue.defineComponent({})"})();\n`);
  builder.add(`const __instance = Object.assign(__own, __props, { $props: __props });\n`);

  // The template sees a script's names with their refs unwrapped, and takes any other name from the instance.
  const declared = new Set(scriptSetup ? [...plain, ...setup].flatMap((one) => namesOf(compiler, one)) : []);
  // A macro is known only under its imported name.
  const macros = [...plain, ...setup]
    .filter((one) => one.source?.value === `${PACKAGE_NAME}/macros`)
    .flatMap((one) => namesOf(compiler, one));
  const names = [...namesIn(template.ast)].filter((name) => !RESERVED.has(name) && !macros.includes(name));
  for (const name of names) if (declared.has(name)) builder.add(`const __of_${name} = ${name};\n`);
  builder.add("{\n");
  for (const name of names)
    builder.add(`const ${name} = ${declared.has(name) ? `__vue.unref(__of_${name})` : `__instance.${name}`};\n`);
  addTemplate(builder, template.ast);
  builder.add("}\n");
  return builder.finish();
}

function parse(compiler: VueCompiler, text: string, language: Language): Statement[] {
  const plugins = ["decorators-legacy", ...(language.startsWith("ts") ? ["typescript"] : [])];
  if (language !== "ts") plugins.push("jsx");
  try {
    return compiler.babelParse(text, { sourceType: "module", errorRecovery: true, plugins }).program.body;
  } catch {
    // Vue reports the syntax error.
    return [];
  }
}

function macroCall(statements: readonly Statement[], name: RegExp): Statement | undefined {
  return statements
    .flatMap(({ expression, declarations = [] }) => [expression, ...declarations.map(({ init }) => init)])
    .find((node): node is Statement => name.test(node?.callee?.name ?? ""));
}

function namesOf(compiler: VueCompiler, statement: Statement): string[] {
  const { type, id, declaration, declarations = [], specifiers = [] } = statement;
  if (declaration) return namesOf(compiler, declaration);
  if (type === "ImportDeclaration") return specifiers.flatMap(({ local }) => local.name ?? []);
  const patterns = [id, ...declarations.map((one) => one.id)];
  return patterns.flatMap((pattern) => (pattern ? compiler.extractIdentifiers(pattern).map(({ name }) => name) : []));
}

/** Each word of the template's expressions that may be a variable. One too many does no harm. */
function namesIn(node: TemplateNode, names = new Set<string>()): Set<string> {
  const expressions = [node.content, ...(node.props ?? []).flatMap(({ exp, arg }) => [exp, arg])];
  for (const expression of expressions) {
    if (typeof expression !== "object" || expression.isStatic) continue;
    for (const [name] of expression.content.matchAll(/(?<![\p{IDC}$]|[^.]\.)[\p{IDS}$_][\p{IDC}$]*/gu)) names.add(name);
  }
  for (const child of node.children ?? []) namesIn(child, names);
  return names;
}
