import { addTo, closure, lazy } from "../base";
import type { Inventory } from "./inventory";

/** Follows a value from name to name, as through `const b = a`, `{ a: b }` and `import { a as b }`, whatever the scope. */
export class Aliases {
  constructor(private readonly inventories: readonly Inventory[]) {}

  /** These names, and all that may be given what one of them holds. */
  of(names: readonly string[]): ReadonlySet<string> {
    return closure(names, (name) => this.takers().get(name) ?? []);
  }

  private readonly takers = lazy(() => {
    const takers = new Map<string, string[]>();
    for (const { aliases } of this.inventories) for (const [from, to] of aliases) addTo(takers, from, to);
    return takers;
  });
}
