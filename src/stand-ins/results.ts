import type { Span } from "../compiler";
import type { Constant } from "../constants";
import type { Origin, OwnChoice } from "../defaults";

/** Another function may be the one that runs, and would choose otherwise. */
export interface Contested {
  kind: "contested";
  rival: string;
  at: Span;
}

/** A place where a bound default may reach a function that would have chosen otherwise. */
export interface Mismatch {
  how: "override" | "implementation" | "look-alike" | "assignment";
  /** Where to report it. */
  at: Span;
  parameter: string;
  /** The function that receives the value, and what it would choose. */
  receiver: Origin;
  choice: OwnChoice;
  /** The declaration that supplies the value. */
  supplier: Origin;
  value: Constant;
}
