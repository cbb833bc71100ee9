// A profile while it is collected: linked by object and keyed by name id, so that the hot path hashes no string.
import type { XmlName } from "../../xml/events.js";
import type { AttributeUsage, ChildUsage, ContextUsage } from "../profile/profile.js";
import { ValueSink } from "./value-sink.js";

export class AttributeCounter {
  count = 0;
  documents = 0;
  /** The number of the last document that was counted in `documents`. */
  lastDocument = 0;
  /** How the attribute's name was last written, with its prefix. */
  written = "";
  readonly values = new ValueSink();
  /** The attribute that came after this one last time, which is the best guess for the next time. */
  successor: AttributeCounter | undefined = undefined;

  constructor(readonly name: XmlName) {}

  toUsage(): AttributeUsage {
    return { count: this.count, documents: this.documents, values: this.values.toValues() };
  }
}

/** How often one child came straight after another. */
export class Transition {
  count = 0;
  /** The transition that was taken from the same child before this one. It is tried second, before the hash table. */
  other: Transition | undefined = undefined;

  constructor(
    readonly name: XmlName,
    readonly child: ChildCounter,
  ) {}
}

/** A child of a context. The fields that `ChildUsage` also has are explained there. The key "" is the start. */
export class ChildCounter {
  count = 0;
  documents = 0;
  lastDocument = 0;
  repeats = 0;
  lastRepeatDocument = 0;
  /** The serial number of the last element that had this child, by which a repeat is noticed. */
  lastParent = 0;
  last = 0;
  written = "";
  nillable = false;
  broken = false;
  types: Set<string> | undefined = undefined;
  /** The child's own context, where it has no `xsi:type`. */
  context: ContextCounter | undefined = undefined;
  /** The transition that was last taken from this child, which is tried first. */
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
  /** How many elements of this context are open: more than one under recursion. */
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
