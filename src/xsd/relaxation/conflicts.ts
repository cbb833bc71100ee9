// What rules places out in combination. Each pass leaves some, which may upset another pass: plan.ts repeats them.
import { findAmbiguity, isEmptiable } from "../../content/index.js";
import { type ElementDeclaration, leafNames } from "../../schema/index.js";
import { DEFAULT_LIMITS } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { ParticleRestriction } from "../checks/particle-restriction.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import { enclosingDefinition, keyOf, type OwnerChanges, type Revision } from "./changes.js";
import type { Draft } from "./draft.js";
import { elementsOf } from "./obstacles.js";
import { type Owner, ownerLabel } from "./owners.js";
import { leavesOf, type Place, particlesIn, type Reason } from "./places.js";

/** A relaxed model is no larger than its original, which has passed the caller's limit. */
const UNLIMITED = { ...DEFAULT_LIMITS, automatonStates: Infinity };

/** Keeps the clusters that `objection` allows together, earlier ones first, halving to find the others quickly. */
function admit(
  draft: Draft,
  clusters: readonly (readonly Place[])[],
  objection: (places: readonly Place[]) => Reason | undefined,
  admitted: readonly Place[] = [],
): readonly Place[] {
  if (clusters.length === 0) return admitted;
  const all = [...admitted, ...clusters.flat()];
  const reason = objection(all);
  if (!reason) return all;
  if (clusters.length === 1) {
    draft.leave(clusters[0], reason);
    return admitted;
  }
  const half = clusters.length >> 1;
  return admit(draft, clusters.slice(half), objection, admit(draft, clusters.slice(0, half), objection, admitted));
}

/** §3.8.6, cos-nonambig: in `X?, (A | B)+, X` it is the choice that keeps the two `X` apart. */
export function keepDeterministic(draft: Draft): void {
  for (const owner of draft.owners) {
    const { content } = owner;
    if (!content) continue;
    const required = draft.relaxedIn(owner).filter(({ particle }) => !isEmptiable(particle));
    admit(
      draft,
      required.map((place) => [place]),
      (places) => {
        const ambiguity = findAmbiguity(draft.apply(content, places), leafNames, UNLIMITED);
        if (!ambiguity) return undefined;
        const subject = ambiguity.name ? `<${ambiguity.name.local}>` : "an element";
        const message = `its lists could all be empty, and then ${subject} could match two particles of ${ownerLabel(owner)}`;
        return { code: "ambiguous", message };
      },
    );
  }
}

/** §3.9.6, cos-particle-restrict: a base and its restriction change together, or not at all. */
export function keepRestrictionsLegal(draft: Draft): void {
  const restriction = new ParticleRestriction(new Set());
  for (const owner of draft.owners) {
    const base = draft.baseOf(owner, "restriction");
    const [derived, original] = [owner.content, base?.content];
    if (!base || !derived || !original) continue;
    const inherited = draft.relaxedIn(base);
    admit(draft, clustersByName([...inherited, ...draft.relaxedOf(owner)]), (places) => {
      const breach = restriction.check(
        draft.apply(
          derived,
          places.filter((place) => place.owner === owner),
        ),
        draft.apply(
          original,
          places.filter((place) => place.owner !== owner),
        ),
      );
      return breach && illegalRestriction(owner, base, breach.reason);
    });
  }
}

function illegalRestriction(owner: Owner, base: Owner, cause: string): Reason {
  const message = `${ownerLabel(owner)} would no longer be a legal restriction of ${ownerLabel(base)}: ${cause}`;
  return { code: "restriction", message };
}

/** Places that share a member. All wildcards count as one member. */
function clustersByName(places: readonly Place[]): Place[][] {
  const leaders = places.map((_, index) => index);
  const leaderOf = (index: number): number => (leaders[index] === index ? index : leaderOf(leaders[index]));
  const holders = new Map<string, number>();
  places.forEach(({ members }, index) => {
    for (const member of members) {
      for (const key of member.term.kind === "wildcard" ? ["*"] : elementsOf(member).map(({ name }) => nameKey(name))) {
        const [a, b] = [leaderOf(holders.get(key) ?? index), leaderOf(index)];
        leaders[Math.max(a, b)] = Math.min(a, b);
        holders.set(key, index);
      }
    }
  });
  const clusters: Place[][] = places.map(() => []);
  for (const [index, place] of places.entries()) clusters[leaderOf(index)].push(place);
  return clusters.filter((cluster) => cluster.length > 0);
}

type Changes = ReadonlyMap<Owner, OwnerChanges>;

/** A chameleon's type is one text for several namespaces. */
export function keepChameleonsAlike(draft: Draft, changes: Changes): void {
  const twins = new Map<XmlElement, Owner[]>();
  for (const owner of draft.owners) {
    if (owner.source && owner.type && !twins.get(owner.source)?.push(owner)) twins.set(owner.source, [owner]);
  }
  const message = "its file is included into several namespaces, and it cannot be rewritten alike in all of them";
  for (const owners of twins.values()) {
    if (owners.length === 1 || new Set(owners.map((one) => keyOf(changes.get(one)?.changes ?? []))).size === 1)
      continue;
    for (const owner of owners) draft.leave(draft.relaxedOf(owner), { code: "shared", message });
  }
}

/** A copy of a group has new identity constraints and anonymous types, which nothing outside it knows. */
export function keepCopiesApart(draft: Draft, changes: Changes, elements: readonly ElementDeclaration[]): void {
  const keyed = new Map<XmlElement, string>();
  for (const { source, referencedKey: key } of elements.flatMap((element) => element.identityConstraints)) {
    const home = key?.source && enclosingDefinition(key.source);
    if (home && source && home !== enclosingDefinition(source)) keyed.set(home, key.name.local);
  }
  const copiesOf = (owner: Owner): Revision[] =>
    [...(changes.get(owner)?.revisions.values() ?? [])].filter(({ isCopy }) => isCopy);
  for (const owner of draft.owners) {
    for (const { definition } of copiesOf(owner)) {
      if (!keyed.has(definition)) continue;
      const message = `its group is needed in another form too, and a copy would hide the key ${keyed.get(definition)} from its keyref`;
      draft.leave(through(draft.relaxedOf(owner), definition), { code: "shared", message });
    }
    const base = draft.baseOf(owner, "restriction");
    if (!base?.content || !owner.content) continue;
    const [own, inherited] = [copiesOf(owner), draft.lineOf(base).flatMap(copiesOf)];
    const unshared = [...own, ...inherited].filter((copy) => own.includes(copy) !== inherited.includes(copy));
    if (unshared.length === 0) continue;
    const inBase = new Set(leavesOf(base.content).map(({ term }) => term));
    for (const { term } of leavesOf(owner.content)) {
      if (term.kind !== "element" || term.type.name || !term.source || !inBase.has(term)) continue;
      const home = enclosingDefinition(term.source);
      if (!unshared.some(({ definition }) => definition === home)) continue;
      const reason = illegalRestriction(owner, base, `each would have its own anonymous type for <${term.name.local}>`);
      draft.leave(through([...draft.relaxedIn(base), ...draft.relaxedOf(owner)], home), reason);
    }
  }
}

/** The places that lie in a named group, or hold it. */
function through(places: readonly Place[], definition: XmlElement): Place[] {
  return places.filter(({ ancestors, particle }) =>
    [...ancestors, ...particlesIn(particle)].some(
      ({ term }) => isModelGroup(term) && term.source?.parent === definition,
    ),
  );
}
