// Divides a content model into slots, each of which becomes a property.
import { effectiveRange } from "../content/index.js";
import { type ContentLeaf, isModelGroup, leavesOf, type Particle } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import { isPaired, memberKey } from "./relaxation/index.js";

export interface Slot {
  readonly kind: "element" | "any" | "choice" | "group";
  min: number;
  max: number;
  inChoice: boolean;
  readonly leaves: ContentLeaf[];
  readonly particles: Particle[];
  /** The slot that this one became part of, where both stand in branches of one choice. */
  mergedInto?: Slot;
}

/** A `Shape`, with slots for properties. */
export type Division =
  | { readonly kind: "flat"; readonly particle: Particle; readonly members: readonly Division[] }
  | { readonly kind: "slot"; readonly particle: Particle; readonly slot: Slot }
  | { readonly kind: "relaxed"; readonly particle: Particle; readonly lists: ReadonlyMap<Particle, Slot> };

/** For each set of names, its slots in the order in which one document can fill them. */
type SlotsByKey = Map<unknown, Slot[]>;

export function divide(
  particle: Particle,
  replacementOf: (particle: Particle) => Particle | undefined,
): { division: Division; slots: Slot[] } {
  const created: Slot[] = [];

  function open(found: SlotsByKey, key: unknown, slot: Omit<Slot, "inChoice">): Slot {
    const opened = { ...slot, inChoice: false };
    created.push(opened);
    found.set(key, [opened]);
    return opened;
  }

  function visit(particle: Particle): [Division, SlotsByKey] {
    const { term, min, max } = particle;
    const found: SlotsByKey = new Map();
    const replacement = replacementOf(particle);
    if (replacement) {
      const byKey = new Map<string, Slot>();
      for (const leaf of leavesOf(replacement)) {
        const list = { kind: kindOf(leaf), min: leaf.min, max: leaf.max, leaves: [], particles: [] };
        byKey.set(memberKey(leaf), open(found, keyOf(leaf.term), list));
      }
      const lists = new Map(leavesOf(particle).map((leaf) => [leaf, byKey.get(memberKey(leaf)) as Slot]));
      for (const [leaf, slot] of lists) {
        slot.leaves.push(leaf);
        slot.particles.push(leaf);
      }
      return [{ kind: "relaxed", particle, lists }, found];
    }
    const leaves = !isModelGroup(term) || max > 1 ? leavesOf(particle) : [];
    if (leaves.length > 0) {
      const keys = new Set(leaves.map((leaf) => keyOf(leaf.term)));
      const pooled = keys.size === 1 || !isPaired(particle);
      const kind = keys.size === 1 ? kindOf(leaves[0]) : pooled ? "choice" : "group";
      const range = pooled ? effectiveRange(particle) : { min: effectiveRange(particle).min === 0 ? 0 : min, max };
      const slot = open(found, pooled ? [...keys].join("\n") : {}, { kind, ...range, leaves, particles: [particle] });
      return [{ kind: "slot", particle, slot }, found];
    }
    const parts = isModelGroup(term) ? term.particles.map(visit) : [];
    const tables = parts.map(([, table]) => table);
    const joined = term.kind === "choice" && parts.length > 1 ? overlay(tables) : concatenate(tables);
    if (min === 0) for (const slots of joined.values()) for (const slot of slots) slot.min = 0;
    return [{ kind: "flat", particle, members: parts.map(([division]) => division) }, joined];
  }

  const [division] = visit(particle);
  return { division, slots: created.filter(({ mergedInto }) => !mergedInto) };
}

export function finalSlot(slot: Slot): Slot {
  let last = slot;
  while (last.mergedInto) last = last.mergedInto;
  return last;
}

function kindOf({ term }: ContentLeaf): "element" | "any" {
  return term.kind === "element" ? "element" : "any";
}

/** Equal for leaves that one property can stand for. */
function keyOf(term: ContentLeaf["term"]): string {
  if (term.kind === "wildcard") return `* ${term.processContents} ${JSON.stringify(term.constraint)}`;
  return `${nameKey(term.name)} ${term.nillable} ${term.abstract || term.substitutes.length > 0}`;
}

function concatenate(tables: readonly SlotsByKey[]): SlotsByKey {
  const joined: SlotsByKey = tables[0] ?? new Map();
  for (const table of tables.slice(1)) {
    for (const [key, slots] of table) {
      const earlier = joined.get(key);
      if (earlier) for (const slot of slots) earlier.push(slot);
      else joined.set(key, slots);
    }
  }
  return joined;
}

/** Only one branch is ever taken, so the first `fare` of each is one slot, and so is the second of each. */
function overlay(branches: readonly SlotsByKey[]): SlotsByKey {
  const joined: SlotsByKey = new Map();
  const presence = new Map<Slot, number>();
  for (const [key, slots] of branches.flatMap((branch) => [...branch])) {
    const kept = joined.get(key) ?? [];
    joined.set(key, kept);
    for (const [index, slot] of slots.entries()) {
      kept[index] ??= slot;
      const target = kept[index];
      presence.set(target, (presence.get(target) ?? 0) + 1);
      if (target === slot) continue;
      slot.mergedInto = target;
      target.min = Math.min(target.min, slot.min);
      target.max = Math.max(target.max, slot.max);
      for (const leaf of slot.leaves) target.leaves.push(leaf);
      for (const particle of slot.particles) target.particles.push(particle);
    }
  }
  for (const [slot, count] of presence) {
    slot.inChoice = true;
    if (count < branches.length) slot.min = 0;
  }
  return joined;
}
