import type * as Ast from "typescript-7/ast" with { "resolution-mode": "import" };
import type * as FileSystem from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { GUARDS, type Syntax } from "./syntax";

export type { Sync };

/** TypeScript 7's JavaScript API, as the project has installed it, and the compiler process behind it. */
export interface NativeModules {
  sync: typeof Sync;
  fs: typeof FileSystem;
  syntax: Syntax;
  api: Sync.API;
}

const RENAMED_GUARDS: Partial<Record<(typeof GUARDS)[number], keyof typeof Ast>> = {
  isMethodSignature: "isMethodSignatureDeclaration",
  isParameter: "isParameterDeclaration",
  isPropertySignature: "isPropertySignatureDeclaration",
  isTypeAssertionExpression: "isTypeAssertion",
};

/** TypeScript 7's node tests under TypeScript 6's names. */
export function nativeSyntax(ast: typeof Ast): Syntax {
  const { SyntaxKind, NodeFlags, tokenToString } = ast;
  const guards = GUARDS.map((name): [string, unknown] => {
    const guard = (ast as Record<string, unknown>)[RENAMED_GUARDS[name] ?? name];
    if (typeof guard === "function") return [name, guard];
    throw new Error(`This TypeScript's API lacks ${name}. Update ts-inline-defaults, or install typescript@7.1.`);
  });
  return { ...Object.fromEntries(guards), SyntaxKind, NodeFlags, tokenToString } as unknown as Syntax;
}
