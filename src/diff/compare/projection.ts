// Content models seen through some of their names, so that one change can be looked at without the others.
//
// Erasing b from `a, b, c?` gives `a, c?`. A content that is found for that smaller model, such as `a c`, is made a
// content of the whole model again by putting erased children back: `a b c`.
import { type ContentState, isGroup, type OccurrenceRange } from "../../content/index.js";
import { MOST_ELEMENTS, type NamedChild } from "../../instances/index.js";
import { type NameTrail, namesAlong } from "../../pairing/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  type LeafTerm,
  NO_CHILDREN,
  type Particle,
  substitutionGroupOf,
  type Term,
} from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { SchemaView } from "../view/view.js";

/** Gives the key of a term: an element's `nameKey`, or `*0`, `*1` and so on for the model's wildcards in order. */
export function termKeys({ wildcards }: ContentIndex): (term: LeafTerm) => string {
  const ranks = new Map<LeafTerm, string>(wildcards.map(({ term }, i) => [term, `*${i}`]));
  return (term) => (term.kind === "element" ? nameKey(term.name) : (ranks.get(term) ?? "*"));
}

/** "erase" overlooks the children that a leaf matches, and "forbid" rules out every content that has such a child. */
export type LeafTreatment = "keep" | "erase" | "forbid";

/** The model with each leaf kept, erased or forbidden. Absent where no content is left. */
export function project(particle: Particle, treatmentOf: (leaf: ContentLeaf) => LeafTreatment): Particle | undefined {
  const { term, min, max } = particle;
  const impossible = min === 0 ? NO_CHILDREN : undefined;
  if (!isGroup(term)) {
    const own = treatmentOf(particle as ContentLeaf);
    return own === "keep" ? particle : own === "erase" ? NO_CHILDREN : impossible;
  }
  const members = term.particles.map((member) => project(member, treatmentOf));
  const isChoice = term.kind === "choice";
  if (isChoice ? members.every((member) => !member) : members.includes(undefined)) return impossible;
  const particles = members.filter((member): member is Particle => member !== undefined && member !== NO_CHILDREN);
  if (particles.length === 0) return NO_CHILDREN;
  const kept: Term = { kind: term.kind, particles };
  return { min: isChoice && members.includes(NO_CHILDREN) ? 0 : min, max, term: kept };
}

/** The least and the most children with each key that a content can have. */
export function rangesIn(
  { min, max, term }: Particle,
  keyOf: (term: LeafTerm) => string,
): Map<string, OccurrenceRange> {
  if (!isGroup(term)) return new Map([[keyOf(term), { min, max }]]);
  const totals = new Map<string, OccurrenceRange & { readonly members: number }>();
  const isChoice = term.kind === "choice";
  for (const member of term.particles) {
    for (const [key, range] of rangesIn(member, keyOf)) {
      const known = totals.get(key);
      if (!known) totals.set(key, { ...range, members: 1 });
      else {
        const least = isChoice ? Math.min(known.min, range.min) : known.min + range.min;
        const most = isChoice ? Math.max(known.max, range.max) : known.max + range.max;
        totals.set(key, { min: least, max: most, members: known.members + 1 });
      }
    }
  }
  const ranges = new Map<string, OccurrenceRange>();
  for (const [key, total] of totals) {
    const isAvoidable = isChoice && total.members < term.particles.length;
    ranges.set(key, { min: isAvoidable ? 0 : total.min * min, max: total.max * max });
  }
  return ranges;
}

/** How many steps `restoreErased` may take beyond one for each name. */
const MOST_STEPS = 2000;

interface SearchState extends NameTrail {
  readonly state: ContentState<LeafTerm>;
  /** How many of the given names have been read. */
  readonly used: number;
}

/**
 * Puts erased children back among `names`, until they are a content of the whole model. The search is depth first, and
 * tries the next of the names before it adds a child.
 */
export function restoreErased(
  view: SchemaView,
  content: ContentIndex,
  names: readonly QName[],
  isErased: (leaf: ContentLeaf) => boolean,
): NamedChild[] | undefined {
  const automaton = content.automaton();
  const pending: SearchState[] = [{ state: automaton.start, used: 0 }];
  for (let steps = 0, at = pending.pop(); at && steps < MOST_STEPS + names.length; at = pending.pop(), steps++) {
    const { state, used } = at;
    if (used === names.length && state.missing === 0) return view.read(content, namesAlong(at));
    for (const { particle } of automaton.expected(state, { needed: true, most: 64 }).reverse()) {
      if (!isErased(particle as ContentLeaf)) continue;
      const { name } = view.child(particle.term);
      const step = automaton.step(state, name);
      if (step) pending.push({ state: step.state, used, last: { name, from: at } });
    }
    const step = used < names.length ? automaton.step(state, names[used]) : undefined;
    if (step) pending.push({ state: step.state, used: used + 1, last: { name: names[used], from: at } });
  }
  return undefined;
}

/**
 * A content with more than `count` children of the terms that `picks` accepts. Each choice takes the branch that can
 * hold the most of them.
 */
export function wordWithMore(
  view: SchemaView,
  particle: Particle,
  picks: (term: LeafTerm) => boolean,
  count: number,
): NamedChild[] | undefined {
  const cheapest = (each: Particle): NamedChild[] | undefined => view.word({ particle: each });
  const capacity = (each: Particle): number => rangesIn(each, (term) => String(picks(term))).get("true")?.max ?? 0;
  let wanted = count + 1;

  function fill(each: Particle): NamedChild[] | undefined {
    if (wanted <= 0 || capacity(each) === 0) return cheapest(each);
    const children: NamedChild[] = [];
    for (let repetitions = 0; repetitions < each.min || (wanted > 0 && repetitions < each.max); repetitions++) {
      const once = fillOnce(each.term);
      if (!once || children.length > MOST_ELEMENTS) return undefined;
      for (const child of once) children.push(child);
    }
    return children;
  }

  function fillOnce(term: Term): NamedChild[] | undefined {
    if (!isGroup(term)) {
      wanted--;
      return [view.child(term)];
    }
    if (term.kind === "choice") return fill(term.particles.reduce((a, b) => (capacity(b) > capacity(a) ? b : a)));
    const parts = term.particles.map(fill);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  return fill(particle);
}

/** The keys of an element and its substitutes. A wildcard has none. */
export function elementKeysOf(term: LeafTerm): string[] {
  return term.kind === "element" ? substitutionGroupOf(term).map(({ name }) => nameKey(name)) : [];
}

/** Whether two models are the same tree, given a test of their leaves. */
export function areSameTree(a: Particle, b: Particle, alike: (a: LeafTerm, b: LeafTerm) => boolean): boolean {
  if (a.min !== b.min || a.max !== b.max || a.term.kind !== b.term.kind) return false;
  if (!isGroup(a.term) || !isGroup(b.term)) return alike(a.term as LeafTerm, b.term as LeafTerm);
  const [ours, theirs] = [a.term.particles, b.term.particles];
  return ours.length === theirs.length && ours.every((member, i) => areSameTree(member, theirs[i], alike));
}
