import type ts from "typescript";
import { isSignature, walk } from "../../compiler";
import type { SignatureDefaults } from "../../defaults";
import type { ProgramFacts } from "../../program";
import { PositionalCheck, type Verdict } from "./positional-check";
import type { PositionalCall } from "./revised-text";

/**
 * Decides which files are revised together. Starting a checker costs far more than checking one more file. An editor
 * asks for one file, and a build for all, so the first is checked alone and the second with all the others.
 */
export class Verdicts {
  private readonly known = new Map<ts.SourceFile, ReadonlyMap<ts.Node, Verdict>>();
  private hasRevised = false;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly inDoubt: (file: ts.SourceFile) => readonly PositionalCall[],
  ) {}

  on(call: ts.CallExpression): Verdict | undefined {
    const file = call.getSourceFile();
    if (!this.known.has(file) && this.inDoubt(file).length > 0) {
      const others = this.hasRevised ? this.facts.inventories.map((one) => one.file) : [];
      const isOpen = (one: ts.SourceFile): boolean =>
        !this.known.has(one) && this.facts.compiler.originOf(one) === "project" && this.inDoubt(one).length > 0;
      this.check([...new Set([file, ...others.filter(isOpen)])]);
      this.hasRevised = true;
    }
    return this.known.get(file)?.get(call);
  }

  private check(files: readonly ts.SourceFile[]): void {
    const { facts, defaults } = this;
    const checks = new Map(files.map((file) => [file, new PositionalCheck(facts, defaults, file, this.inDoubt(file))]));
    facts.compiler.revise(new Map([...checks].map(([file, { text }]) => [file, text])), (file, revision) => {
      const verdicts = checks.get(file)?.verdicts(revision, (node) => node && this.asWritten(node, checks));
      this.known.set(file, verdicts ?? new Map());
    });
  }

  private asWritten(
    declaration: ts.SignatureDeclaration,
    checks: ReadonlyMap<ts.SourceFile, PositionalCheck>,
  ): ts.SignatureDeclaration | undefined {
    const { fileName } = declaration.getSourceFile();
    const file = this.facts.inventories.find((one) => one.file.fileName === fileName)?.file;
    const revised = file && checks.get(file)?.revised;
    const start = revised ? revised.originOf(declaration.getStart()).position : declaration.getStart();
    if (!file || start === undefined) return undefined;
    let found: ts.SignatureDeclaration | undefined;
    walk(file, (node) => {
      if (start < node.pos || node.end <= start) return false;
      if (isSignature(this.facts.compiler.syntax, node) && node.getStart() === start) found = node;
      return true;
    });
    return found;
  }
}
