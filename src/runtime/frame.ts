import type { ContentState } from "../content/automaton.js";
import type { XmlName } from "../xml/events.js";
import type { LeafTerm, Part } from "./particles.js";
import type { ElementPlan, TypePlan } from "./plans.js";
import type { Fields } from "./simple-values.js";

/** An element, as far as its path goes. */
export interface Step {
  readonly parent: Step | undefined;
  readonly written: string;
  /** The names of the children so far, and its own place among its parent's. */
  readonly seen: string[];
  readonly place: number;
}

/** Such as /order/item[2]. */
export function pathOf(step: Step | undefined): string {
  let path = "";
  for (let at = step; at; at = at.parent) {
    const { written, parent, place } = at;
    const earlier = parent?.seen.slice(0, place).filter((name) => name === written).length;
    path = `/${written}${earlier ? `[${earlier + 1}]` : ""}${path}`;
  }
  return path || "/";
}

/** An element that is being read. */
export interface Frame extends Step {
  readonly parent: Frame | undefined;
  readonly name: XmlName;
  readonly line: number;
  readonly column: number;
  /** Absent for an element that the schema does not describe. */
  element: ElementPlan | undefined;
  declared: TypePlan;
  actual: TypePlan;
  /** Whether a wildcard says to skip it, or an element around it. */
  skipped: boolean;
  /** Its attributes and children, or what else there is to say about a simple value. */
  fields: Fields | undefined;
  characters: string;
  /** Whether they came in one piece, which the shortcut of their type passed. */
  passed: boolean | undefined;
  state: ContentState<LeafTerm, ElementPlan | undefined> | undefined;
  /** The leaf that took the last child, and how many in a row it has taken. */
  leaf: Part | undefined;
  run: number;
  /** The list that the last child went into, while it is still the one for that leaf. */
  list: unknown[] | undefined;
  /** The open round of each of that leaf's repeated groups. */
  openRounds: Fields[] | undefined;
  /** Every round so far. */
  allRounds: [TypePlan, Fields][] | undefined;
}
