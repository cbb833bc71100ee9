// Divides a content model into slots. A slot is a property that has no name yet.
//
// An element that does not repeat with others gets a slot of its own, and so does each repeated group. Only one branch
// of a choice is ever taken, so branches share their slots for one name: `(bus, fare?) | (tram, fare?)` gives `bus?`,
// `tram?` and a single `fare?`. In a sequence nothing is shared: `a, x, a` gives three slots.
import { effectiveRange } from "../content/index.js";
import { type ContentLeaf, isModelGroup, type LeafTerm, leavesOf, type Particle } from "../schema/index.js";
import { append, remember } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import { isPaired, memberKey } from "./relaxation/index.js";

export interface PropertySlot {
  readonly kind: "element" | "any" | "choice" | "group";
  min: number;
  max: number;
  inChoice: boolean;
  readonly leaves: ContentLeaf[];
  readonly particles: Particle[];
  /** The slot that took this one over, where the two come from different branches of a choice. */
  mergedInto?: PropertySlot;
}

/** Like a `ContentShape`, but with slots where that has properties. */
export type DividedContent =
  | { readonly kind: "flat"; readonly particle: Particle; readonly members: readonly DividedContent[] }
  | { readonly kind: "slot"; readonly particle: Particle; readonly slot: PropertySlot }
  | { readonly kind: "relaxed"; readonly particle: Particle; readonly lists: ReadonlyMap<Particle, PropertySlot> };

/** For each `slotKey`, or set of keys, the slots in the order in which one document can fill them. */
type SlotsByKey = Map<unknown, PropertySlot[]>;

/** @param replacementOf gives the sequence that replaces a repeated particle, if that particle is relaxed */
export function divide(
  particle: Particle,
  replacementOf: (particle: Particle) => Particle | undefined,
): { division: DividedContent; slots: PropertySlot[] } {
  const created: PropertySlot[] = [];

  /** Makes a slot, and enters it in `found`. */
  function addSlot(found: SlotsByKey, key: unknown, slot: Omit<PropertySlot, "inChoice">): PropertySlot {
    const added = { ...slot, inChoice: false };
    created.push(added);
    found.set(key, [added]);
    return added;
  }

  /** Divides one particle. Also gives its slots by key, so that the group around it can merge them. */
  function visit(particle: Particle): [DividedContent, SlotsByKey] {
    const { term, min, max } = particle;
    const found: SlotsByKey = new Map();
    const replacement = replacementOf(particle);
    if (replacement) {
      const byKey = new Map<string, PropertySlot>();
      for (const leaf of leavesOf(replacement)) {
        const list = { kind: kindOf(leaf), min: leaf.min, max: leaf.max, leaves: [], particles: [] };
        byKey.set(memberKey(leaf), addSlot(found, slotKey(leaf.term), list));
      }
      const lists = new Map(leavesOf(particle).map((leaf) => [leaf, byKey.get(memberKey(leaf)) as PropertySlot]));
      for (const [leaf, slot] of lists) {
        slot.leaves.push(leaf);
        slot.particles.push(leaf);
      }
      return [{ kind: "relaxed", particle, lists }, found];
    }
    const leaves = !isModelGroup(term) || max > 1 ? leavesOf(particle) : [];
    if (leaves.length > 0) {
      const keys = new Set(leaves.map((leaf) => slotKey(leaf.term)));
      const isOneList = keys.size === 1 || !isPaired(particle);
      const kind = keys.size === 1 ? kindOf(leaves[0]) : isOneList ? "choice" : "group";
      const range = isOneList ? effectiveRange(particle) : { min: effectiveRange(particle).min === 0 ? 0 : min, max };
      // A group with a type of its own is never shared between branches, so it gets a key that equals no other.
      const key = isOneList ? [...keys].join("\n") : {};
      const slot = addSlot(found, key, { kind, ...range, leaves, particles: [particle] });
      return [{ kind: "slot", particle, slot }, found];
    }
    const parts = isModelGroup(term) ? term.particles.map(visit) : [];
    const tables = parts.map(([, table]) => table);
    const joined = term.kind === "choice" && parts.length > 1 ? mergeBranches(tables) : joinInSequence(tables);
    if (min === 0) for (const slots of joined.values()) for (const slot of slots) slot.min = 0;
    return [{ kind: "flat", particle, members: parts.map(([division]) => division) }, joined];
  }

  const [division] = visit(particle);
  return { division, slots: created.filter(({ mergedInto }) => !mergedInto) };
}

/** The slot that stands for this one after all merging. */
export function finalSlot(slot: PropertySlot): PropertySlot {
  let last = slot;
  while (last.mergedInto) last = last.mergedInto;
  return last;
}

function kindOf({ term }: ContentLeaf): "element" | "any" {
  return term.kind === "element" ? "element" : "any";
}

/** Two terms with the same key can share a property. */
function slotKey(term: LeafTerm): string {
  if (term.kind === "wildcard") return `* ${term.processContents} ${JSON.stringify(term.constraint)}`;
  return `${nameKey(term.name)} ${term.nillable} ${needsTag(term)}`;
}

/** Whether other elements can stand in the place of a term, so that each item must say which element it is. */
export function needsTag(term: LeafTerm): boolean {
  return term.kind === "element" && (term.abstract || term.substitutes.length > 0);
}

function joinInSequence(tables: readonly SlotsByKey[]): SlotsByKey {
  const joined: SlotsByKey = tables[0] ?? new Map();
  for (const table of tables.slice(1)) {
    for (const [key, slots] of table) for (const slot of slots) append(joined, key, slot);
  }
  return joined;
}

/** Merges the first slot of each branch for one key, then the second of each, and so on. */
function mergeBranches(branches: readonly SlotsByKey[]): SlotsByKey {
  const joined: SlotsByKey = new Map();
  const branchCounts = new Map<PropertySlot, number>();
  for (const [key, slots] of branches.flatMap((branch) => [...branch])) {
    const kept = remember(joined, key, () => []);
    for (const [index, slot] of slots.entries()) {
      kept[index] ??= slot;
      const target = kept[index];
      branchCounts.set(target, (branchCounts.get(target) ?? 0) + 1);
      if (target === slot) continue;
      slot.mergedInto = target;
      target.min = Math.min(target.min, slot.min);
      target.max = Math.max(target.max, slot.max);
      for (const leaf of slot.leaves) target.leaves.push(leaf);
      for (const particle of slot.particles) target.particles.push(particle);
    }
  }
  for (const [slot, count] of branchCounts) {
    slot.inChoice = true;
    if (count < branches.length) slot.min = 0;
  }
  return joined;
}
