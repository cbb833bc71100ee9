// A profile while it is collected: linked by object and keyed by name id, so that the hot path hashes no string.
import type { XmlName } from "../../xml/events.js";
import type { AttributeUsage, ChildUsage, ContextUsage } from "../profile/profile.js";
import { ValueSink } from "./value-sink.js";

export class AttributeCounter {
  count = 0;
  documents = 0;
  lastDocument = 0;
  /** How its name was last written. */
  written = "";
  readonly values = new ValueSink();
  /** The attribute that came after it last time, which is the best guess for the next time. */
  successor: AttributeCounter | undefined = undefined;

  constructor(readonly name: XmlName) {}

  toUsage(): AttributeUsage {
    return { count: this.count, documents: this.documents, values: this.values.toValues() };
  }
}

export class Transition {
  count = 0;
  /** The transition that was taken from the same state before this one, which is the second guess. */
  other: Transition | undefined = undefined;

  constructor(
    readonly name: XmlName,
    readonly child: ChildCounter,
  ) {}
}

/** A child of a context. One without a name is the state before the first child. */
export class ChildCounter {
  count = 0;
  documents = 0;
  lastDocument = 0;
  repeats = 0;
  lastRepeatDocument = 0;
  /** The serial number of the parent that last held it. */
  lastParent = 0;
  last = 0;
  written = "";
  nillable = false;
  broken = false;
  types: Set<string> | undefined = undefined;
  /** Its context when it has no `xsi:type`. */
  context: ContextCounter | undefined = undefined;
  recent: Transition | undefined = undefined;
  readonly transitions = new Map<number, Transition>();

  constructor(readonly key: string) {}

  toUsage(first: number): ChildUsage {
    const { count, documents, repeats, last, nillable, broken } = this;
    const next = new Map([...this.transitions.values()].map(({ name, count }) => [name.key, count]));
    const untyped = this.context !== undefined;
    return { count, documents, repeats, first, last, next, untyped, types: new Set(this.types), nillable, broken };
  }
}

export class ContextCounter {
  count = 0;
  documents = 0;
  lastDocument = 0;
  nils = 0;
  hasText = false;
  /** How many of its elements are open: more than one under recursion. */
  open = 0;
  readonly text = new ValueSink();
  readonly start = new ChildCounter("");
  firstAttribute: AttributeCounter | undefined = undefined;
  readonly attributes = new Map<number, AttributeCounter>();
  readonly children = new Map<number, ChildCounter>();

  constructor(readonly key: string) {}

  toUsage(): ContextUsage {
    const { count, documents, nils, hasText, start } = this;
    const attributes = new Map([...this.attributes.values()].map((counter) => [counter.name.key, counter.toUsage()]));
    const children = new Map(
      [...this.children].map(([id, child]) => [child.key, child.toUsage(start.transitions.get(id)?.count ?? 0)]),
    );
    return { count, documents, nils, hasText, text: this.text.toValues(), attributes, children };
  }
}
