import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importOrder } from "./scripts/import-order.mjs";

export default defineConfig(
  // Fixtures are test input, and some are wrong on purpose.
  globalIgnores([
    "**/dist/",
    "coverage/",
    "test/tools/*/projects-*/",
    "fixtures/*",
    "!fixtures/example/",
    "!fixtures/logging/",
  ]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts,cts}"],
    extends: [tseslint.configs.recommended],
    rules: {
      // `import x = require()` is how a CommonJS module names an `export =`.
      "@typescript-eslint/no-require-imports": ["error", { allowAsImport: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.{ts,mts,cts}"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { layout: { rules: { "import-order": importOrder } } },
    rules: {
      "layout/import-order": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
);
