import type { Compiler } from "../compiler";
import { Aliases } from "./aliases";
import { Callers } from "./callers";
import { Definitions } from "./definitions";
import { Flows } from "./flow";
import { Hierarchy } from "./hierarchy";
import { type Inventory, inventoryOf } from "./inventory";
import { ModuleGraph } from "./module-graph";
import { References } from "./references";
import { Substitutions } from "./substitutions";
import { UncheckedCode } from "./unchecked";
import { Writes } from "./writes";

export { builtinValue, isBuiltin } from "./builtins";
export { type Definition, EXACT_MARK } from "./definition";
export type { Definitions } from "./definitions";
export { type Flow, isOnlyInspected } from "./flow";
export { isConst, isStatic, onlyResult, readsArguments, resultsOf } from "./forms";
export type { Heir } from "./hierarchy";
export { type Inventory, inventoryOf, isLogicalOperator, mayBeFunction, mayHoldFunction } from "./inventory";
export { isPrimitiveType } from "./value-forms";
export { isRead } from "./references";
export type { Substitution } from "./substitutions";
export { TypeReach } from "./type-reach";
export { attributeValue, branchesIn } from "./value-forms";
export { type Write, hasTypeParametersInScope } from "./writes";

/** What is true of a program, whatever is bound in it. Each answer is worked out when it is first asked for. */
export interface ProgramFacts {
  compiler: Compiler;
  inventories: readonly Inventory[];
  aliases: Aliases;
  callers: Callers;
  writes: Writes;
  definitions: Definitions;
  modules: ModuleGraph;
  hierarchy: Hierarchy;
  references: References;
  flows: Flows;
  unchecked: UncheckedCode;
  substitutions: Substitutions;
}

/** A library's declaration file is read only if its text matches `libraryText`. */
export function surveyProgram(compiler: Compiler, libraryText: RegExp): ProgramFacts {
  const inventories = compiler.files(libraryText).map((file) => inventoryOf(compiler.syntax, file));
  const callers = new Callers(compiler, inventories);
  const modules = new ModuleGraph(compiler, inventories);
  const unchecked = new UncheckedCode(compiler, inventories, modules);
  const writes = new Writes(compiler, inventories, callers, unchecked);
  const definitions = new Definitions(compiler, inventories, writes);
  const references = new References(compiler, inventories, modules);
  const hierarchy = new Hierarchy(compiler, inventories);
  const flows = new Flows(compiler, definitions, references);
  const substitutions = new Substitutions(compiler, inventories, modules);
  return {
    compiler,
    inventories,
    aliases: new Aliases(inventories),
    callers,
    writes,
    definitions,
    modules,
    hierarchy,
    references,
    flows,
    unchecked,
    substitutions,
  };
}
