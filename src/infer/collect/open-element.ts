// What the collector keeps of each element from its start tag to its end tag.
import type { ChildCounter, ContextCounter } from "./counters.js";

/** An element whose end tag has not come yet. There is one object for each depth, and it is reused. */
export class OpenSampleElement {
  /** The last child so far, or the context's start state. */
  state: ChildCounter;
  /** A number that no other element has. */
  serial = 0;
  /** The length of the undo log when the element opened. */
  undoMark = 0;
  /** Where the start tag stands. */
  file = "";
  line = 0;
  column = 0;
  /** How many of its children no element of the context has lacked so far. */
  steadyChildren = 0;
  nil = false;
  /** The built-in type that its `xsi:type` names, if its text has to be checked. */
  builtin: string | undefined = undefined;
  /** False once the text can teach nothing more: the context is known to hold strings, or children. */
  needsText = false;
  inner: OpenSampleElement | undefined = undefined;

  constructor(
    public context: ContextCounter,
    readonly outer: OpenSampleElement | undefined,
  ) {
    this.state = context.start;
  }
}
