// Which elements can stand in which, as the tree shows it, and the way to each element from a root.
import { append, lazy, remember } from "../../support/memo.js";
import type { ParticleData, Ref } from "../page-data.js";
import type { SchemaIndex } from "./schema-index.js";

/** The tree's folder for the global elements that no root leads to. */
export const OTHERS: Ref = -1;

/** From the top of the tree down to a node. */
export type Path = readonly Ref[];

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** An element, or a type that `xsi:type` or an alternative may give the parent. */
export interface Child {
  readonly ref: Ref;
  /** How often the element can occur in one parent, over the whole content model. */
  readonly range?: Range;
  /** What the parent's reference to the element says. */
  readonly documentation?: string;
  readonly substitutesFor?: Ref;
}

type Occurrences = ReadonlyMap<Ref, Child & { readonly range: Range }>;

export function rangeOf({ min = 1, max = 1 }: ParticleData): Range {
  return { min, max: max === "unbounded" ? Infinity : max };
}

export class Hierarchy {
  private readonly occurrences = new Map<ParticleData, Occurrences>();
  private readonly children = new Map<Ref, readonly Child[]>();

  constructor(private readonly schema: SchemaIndex) {}

  get top(): Child[] {
    const { roots } = this.schema.data;
    return [...roots, ...(this.routes().others.length > 0 ? [OTHERS] : [])].map((ref) => ({ ref }));
  }

  childrenOf(ref: Ref): readonly Child[] {
    if (ref === OTHERS) return this.routes().others.map((other) => ({ ref: other }));
    return remember(this.children, ref, () => this.findChildren(ref));
  }

  /** The elements whose content names this element, or the head of its substitution group. */
  parentsOf(ref: Ref): readonly Ref[] {
    return this.parents().get(ref) ?? [];
  }

  /** The way to an element that stays nearest to `from`: up or one step down from there, or else the shortest. */
  pathTo(ref: Ref, from: Path): Path | undefined {
    for (let length = from.length; length > 0; length--) {
      const last = from[length - 1];
      if (last === ref) return from.slice(0, length);
      if (this.childrenOf(last).some((child) => child.ref === ref)) return [...from.slice(0, length), ref];
    }
    const { previous } = this.routes();
    if (!previous.has(ref)) return undefined;
    const path: Ref[] = [];
    for (let at: Ref | undefined = ref; at !== undefined; at = previous.get(at)) path.push(at);
    return path.reverse();
  }

  private findChildren(ref: Ref): Child[] {
    const { schema } = this;
    const content = schema.contentOf(ref);
    const declared: Occurrences = content ? this.occurrencesIn(content) : new Map();
    const children = new Map<Ref, Child>();
    for (const child of declared.values()) {
      children.set(child.ref, child);
      const element = schema.at(child.ref);
      for (const substitute of (element.kind === "element" && element.substitutes) || []) {
        if (declared.has(substitute)) continue;
        children.set(substitute, { ref: substitute, range: { ...child.range, min: 0 }, substitutesFor: child.ref });
      }
    }
    const parent = schema.at(ref);
    if (parent.kind === "element") {
      for (const type of [...(parent.alternatives ?? []).map((each) => each.type), ...(parent.xsiTypes ?? [])]) {
        if (type !== parent.type && schema.contentOf(type)) children.set(type, { ref: type });
      }
    }
    return [...children.values()];
  }

  /** In `(a, b?)+` an `a` occurs 1..* times, and a `b` 0..* times. */
  private occurrencesIn(particle: ParticleData): Occurrences {
    return remember(this.occurrences, particle, () => {
      const outer = rangeOf(particle);
      const entries = Array.from(this.occurrencesInOneRound(particle), ([ref, child]) => {
        const range = { min: child.range.min * outer.min, max: child.range.max * outer.max };
        return [ref, { ...child, range }] as const;
      });
      return new Map(outer.max === 0 ? [] : entries);
    });
  }

  private occurrencesInOneRound(particle: ParticleData): Occurrences {
    if ("wildcard" in particle) return new Map();
    if ("element" in particle) {
      const { element: ref, documentation } = particle;
      return new Map([[ref, { ref, range: { min: 1, max: 1 }, documentation }]]);
    }
    if ("contentOf" in particle) {
      const content = this.schema.contentOf(particle.contentOf);
      return content ? this.occurrencesIn(content) : new Map();
    }
    const members = particle.particles.map((member) => this.occurrencesIn(member));
    const found = new Map<Ref, (Child & { readonly range: Range })[]>();
    for (const member of members) for (const child of member.values()) append(found, child.ref, child);
    const entries = Array.from(found, ([ref, children]) => {
      const ranges = children.map(({ range }) => range);
      const range = particle.compositor === "choice" ? either(ranges, members.length) : sum(ranges);
      return [ref, { ...children[0], range }] as const;
    });
    return new Map(entries);
  }

  private readonly parents = lazy(() => {
    const parents = new Map<Ref, Ref[]>();
    for (const parent of this.schema.filter(({ kind }) => kind === "element")) {
      for (const { ref } of this.childrenOf(parent)) append(parents, ref, parent);
    }
    return parents;
  });

  /** A breadth-first search from the roots, and then from the global elements that it did not reach. */
  private readonly routes = lazy(() => {
    const previous = new Map<Ref, Ref | undefined>();
    const search = (starts: readonly Ref[], from?: Ref): void => {
      const queue = [...starts];
      for (const start of starts) previous.set(start, from);
      for (const parent of queue) {
        for (const { ref } of this.childrenOf(parent)) {
          if (previous.has(ref)) continue;
          previous.set(ref, parent);
          queue.push(ref);
        }
      }
    };
    search(this.schema.data.roots);
    const others = this.schema.filter(
      ({ kind, owner }, ref) => kind === "element" && owner === undefined && !previous.has(ref),
    );
    search(others, OTHERS);
    return { previous, others };
  });
}

function sum(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }));
}

/** `ranges` has one entry for each of the branches that name the element. */
function either(ranges: readonly Range[], branches: number): Range {
  const range = ranges.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  return ranges.length < branches ? { ...range, min: 0 } : range;
}
