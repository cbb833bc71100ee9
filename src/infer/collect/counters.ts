// A profile while it is collected: linked by object and keyed by name id, so that the hot path hashes no string.
import { type Location, startLocationOf } from "../../support/diagnostic.js";
import type { XmlName } from "../../xml/events.js";
import {
  type AttributeUsage,
  type ChildUsage,
  type ContextUsage,
  DOCUMENT,
  MOST_CHILD_NAMES,
} from "../profile/profile.js";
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

  missingAt: Location | undefined = undefined;

  constructor(
    readonly name: XmlName,
    readonly at: Location,
  ) {}

  toUsage(): AttributeUsage {
    const { count, documents, at, missingAt } = this;
    return { count, documents, values: this.values.toValues(), at, missingAt };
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
    readonly at: Location,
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
  /** How many parents had this child more than once, and the serial number of the last. */
  repeaters = 0;
  lastRepeater = 0;
  at: Location | undefined = undefined;
  missingAt: Location | undefined = undefined;
  repeatedAt: Location | undefined = undefined;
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
    const { count, documents, repeats, repeaters, last, nillable, broken, at, missingAt, repeatedAt } = this;
    const transitions = [...this.transitions.values()];
    return {
      count,
      documents,
      repeats,
      repeaters,
      first,
      last,
      next: new Map(transitions.map(({ name, count }) => [name.key, count])),
      untyped: this.context !== undefined,
      types: new Set(this.types),
      nillable,
      broken,
      at,
      missingAt,
      repeatedAt,
      nextAt: new Map(transitions.map(({ name, at }) => [name.key, at])),
    };
  }
}

export class ContextCounter {
  count = 0;
  documents = 0;
  lastDocument = 0;
  nils = 0;
  hasText = false;
  /** How many elements of this context have started and not ended: more than one under recursion. */
  depth = 0;
  at: Location | undefined = undefined;
  /** How many attributes and children no element has lacked so far. An element with fewer of them is the first to. */
  steadyAttributes = 0;
  steadyChildren = 0;
  readonly text = new ValueSink();
  readonly start = new ChildCounter("");
  firstAttribute: AttributeCounter | undefined = undefined;
  readonly attributes = new Map<number, AttributeCounter>();
  readonly children = new Map<number, ChildCounter>();

  constructor(
    readonly key: string,
    /** Whether the children are passed over, since they have too many names. */
    public open = false,
  ) {}

  /** Counts an attribute that this context has not had before. */
  addAttribute(name: XmlName, at: Location): AttributeCounter {
    const counter = new AttributeCounter(name, startLocationOf(at));
    this.attributes.set(name.id, counter);
    if (this.count > 1) counter.missingAt = this.at;
    else this.steadyAttributes++;
    return counter;
  }

  /** Counts a step that this context has not had before: from one child, or from the start, to the child `name`. */
  addTransition(from: ChildCounter, name: XmlName, cursor: Location): Transition {
    const at = startLocationOf(cursor);
    let child = this.children.get(name.id);
    if (child === undefined) {
      child = new ChildCounter(name.key);
      child.at = at;
      this.children.set(name.id, child);
      if (this.count - this.nils > 1) child.missingAt = this.at;
      else this.steadyChildren++;
      if (this.children.size > MOST_CHILD_NAMES && this.key !== DOCUMENT) this.open = true;
    }
    const transition = new Transition(name, child, at);
    from.transitions.set(name.id, transition);
    return transition;
  }

  /** Notes the attributes that the latest element is the first to lack. */
  noteMissingAttributes(at: Location): void {
    for (const counter of this.attributes.values()) {
      if (counter.missingAt !== undefined || counter.count === this.count) continue;
      counter.missingAt = startLocationOf(at);
      this.steadyAttributes--;
    }
  }

  /** Notes the children that the element with this serial number is the first to lack. */
  noteMissingChildren(serial: number, at: Location): void {
    for (const child of this.children.values()) {
      if (child.missingAt !== undefined || child.lastParent === serial) continue;
      child.missingAt = startLocationOf(at);
      this.steadyChildren--;
    }
  }

  toUsage(): ContextUsage {
    const { count, documents, nils, hasText, start, open, at } = this;
    const attributes = new Map([...this.attributes.values()].map((counter) => [counter.name.key, counter.toUsage()]));
    const children = new Map(
      [...(open ? [] : this.children)].map(([id, child]) => [
        child.key,
        child.toUsage(start.transitions.get(id)?.count ?? 0),
      ]),
    );
    return { count, documents, nils, hasText, text: this.text.toValues(), attributes, children, open, at };
  }
}
