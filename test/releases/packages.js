/**
 * Each package, what its layout adds, and a call of it. A default is planted in the signature that the call resolves to.
 * `m` is the imported module. `modes` names the one way to load a package that has no other.
 *
 * @type {Record<string, { layout: string, from: string, call: string, modes?: string[], isCore?: boolean }>}
 */
const packages = {
  "@reduxjs/toolkit": {
    layout: "nested conditions, bundled subpaths",
    from: "@reduxjs/toolkit/query",
    call: "m.fetchBaseQuery({})",
  },
  "@types/express": { layout: "export = of a function", from: "express", call: "m.default()", modes: ["mts"] },
  "@types/lodash": {
    layout: "augmentations, deep imports",
    from: "lodash",
    call: 'm.default.camelCase("a")',
    modes: ["mts"],
  },
  "@types/node": { layout: "ambient modules, typesVersions", from: "node:os", call: "m.hostname()" },
  "@types/react": { layout: "versioned types conditions", from: "react", call: "m.useId()" },
  ajv: {
    layout: "no exports, sources beside declarations",
    from: "ajv/dist/runtime/ucs2length.js",
    call: 'm.default("a")',
    modes: ["cts"],
  },
  axios: { layout: ".d.ts and .d.cts", from: "axios", call: "m.default.create({}).getUri({})", isCore: true },
  chalk: { layout: "ES only, imports map", from: "chalk", call: "new m.Chalk({})", modes: ["mts"] },
  commander: {
    layout: ".d.mts that re-exports .d.ts",
    from: "commander",
    call: 'new m.Command().alias("a")',
    isCore: true,
  },
  "date-fns": { layout: "hundreds of dual subpaths", from: "date-fns/isWeekend", call: "m.isWeekend(0, {})" },
  dayjs: {
    layout: "export =, plugins that augment",
    from: "dayjs",
    call: "m.default(0).daysInMonth()",
    modes: ["mts"],
  },
  hono: {
    layout: "wildcards in exports and typesVersions",
    from: "hono/utils/url",
    call: 'm.splitPath("a")',
    isCore: true,
  },
  immer: { layout: "one bundled file", from: "immer", call: "m.isDraft(0)" },
  kysely: { layout: "two trees, deep generics", from: "kysely", call: "new m.DummyDriver().init()" },
  "lru-cache": {
    layout: "a tree for each platform",
    from: "lru-cache",
    call: "new m.LRUCache({ max: 1 }).purgeStale()",
    isCore: true,
  },
  "magic-string": { layout: ".d.mts and .d.ts beside bundles", from: "magic-string", call: "new m.Bundle().isEmpty()" },
  minimatch: { layout: "two trees", from: "minimatch", call: 'new m.Minimatch("a").hasMagic()' },
  nanoid: { layout: "browser conditions", from: "nanoid/non-secure", call: "m.nanoid(1)", modes: ["mts"] },
  pino: { layout: "export = of a namespace", from: "pino", call: 'm.pino().isLevelEnabled("a")' },
  postcss: { layout: "export = in each file", from: "postcss", call: "new m.Root().root()" },
  preact: { layout: "nested package.json files", from: "preact/hooks", call: "m.useId()" },
  redux: { layout: ".d.ts for an .mjs", from: "redux", call: "m.isPlainObject(0)" },
  rxjs: { layout: "wildcards, typesVersions", from: "rxjs/internal/util/noop", call: "m.noop()" },
  tslib: { layout: "conditions in conditions, a folder export", from: "tslib", call: "m.__await(0)" },
  uuid: { layout: "four trees", from: "uuid", call: 'm.validate("a")', isCore: true },
  valibot: { layout: "large .d.mts and .d.cts", from: "valibot", call: "m.getGlobalConfig({})" },
  vue: { layout: "re-exports its dependencies", from: "vue", call: "m.isProxy(0)" },
  yaml: { layout: "recursive conditional types", from: "yaml", call: "new m.Document().clone()", isCore: true },
  zod: { layout: "a source condition, two majors", from: "zod", call: "m.z.string().isOptional()" },
  zustand: {
    layout: "wildcards with conditions",
    from: "zustand/vanilla/shallow",
    call: "m.shallow(0, 0)",
    isCore: true,
  },
};

module.exports = { packages };
