// What the validator knows of the content of one open element, beside what ../open-elements.ts keeps of any element.
import type { ChildStep, State } from "./automaton.js";
import type { NamedAtom } from "./patterns.js";

/** There is one of these objects for each depth, used again and again, so that a start tag allocates nothing. */
export class OpenContent {
  /** Undefined for an element that is not checked, because the schema has no pattern for it. */
  state: State | undefined = undefined;
  /** The state before the attributes, and the one after them. */
  start: State | undefined = undefined;
  opened: State | undefined = undefined;
  /** The step that led to the element, if it has several atoms. Then the parent moves on only at the end tag. */
  undecided: ChildStep | undefined = undefined;
  /** While no child has come: whether the content may be data, and whether it has more than white space. */
  awaitsData = false;
  hasText = false;
  /** The atoms of a child that was reported as early, and so is not missing where it belongs. */
  early: readonly NamedAtom[] | undefined = undefined;
  /** The state in which required children were passed over. It is no new error if they come late. */
  gap: State | undefined = undefined;

  /** Starts on the content of an element, or of the document. */
  enter(state: State | undefined): void {
    this.state = this.opened = state;
    this.awaitsData = false;
    this.early = this.gap = undefined;
  }
}
