// Which leaf of one content model can meet which of the other, on the same child.
import { allowsNamespace, alphabetOf, type ContentState, keyOfState, namespacesOverlap } from "../../content/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { Keys } from "../memo.js";
import { type Both, both, placed, SIDES } from "../sides.js";
import type { Content, Leaf, LeafTerm } from "../view/content.js";

import { namesBefore, type Trail } from "./projection.js";

export interface Match {
  readonly leaves: Both<Leaf>;
  /** Absent where both are wildcards. */
  readonly name?: QName;
  /** The children that must come first, where it depends on them. */
  readonly after?: () => QName[];
}

const MOST_STEPS = 20_000;

/** Never too few. There are too many only for models whose product is too large to walk. */
export function matchesOf(contents: Both<Content>): Match[] {
  const candidates = overlapping(contents);
  const met = contents.some(dependsOnPosition) ? walkProduct(contents) : undefined;
  if (!met) return candidates;
  const declares = ({ leaves }: Match): boolean => leaves.every(({ term }) => term.kind === "element");
  const paired = new Set(met.filter(declares).map(({ name }) => name && nameKey(name)));
  return [...met, ...candidates.filter((match) => match.name && declares(match) && !paired.has(nameKey(match.name)))];
}

function overlapping(contents: Both<Content>): Match[] {
  const matches: Match[] = [];
  for (const [key, ours] of contents[0].declared) {
    const theirs = contents[1].declared.get(key) ?? [];
    // Leaves that share a declaration lead to one pair, so each needs only one partner of each kind.
    const kinds = both(
      (side) => new Set(new Map([ours, theirs][side].map((each) => [each.declaration, each])).values()),
    );
    for (const a of ours)
      for (const b of kinds[0].has(a) ? theirs : kinds[1]) matches.push({ leaves: [a.leaf, b.leaf], name: a.name });
  }
  for (const side of SIDES) {
    for (const wildcard of contents[side].wildcards) {
      for (const children of contents[1 - side].declared.values()) {
        for (const { leaf, name } of children) {
          if (allowsNamespace(wildcard.term.constraint, name.namespace))
            matches.push({ leaves: placed<Leaf>(side, wildcard, leaf), name });
        }
      }
    }
  }
  for (const a of contents[0].wildcards) {
    for (const b of contents[1].wildcards)
      if (namespacesOverlap(a.term.constraint, b.term.constraint)) matches.push({ leaves: [a, b] });
  }
  return matches;
}

/** Whether one name can be treated in two ways. */
function dependsOnPosition({ declared, wildcards }: Content): boolean {
  for (const [first, ...others] of declared.values()) {
    if (others.some(({ declaration }) => declaration !== first.declaration)) return true;
    if (wildcards.some(({ term }) => allowsNamespace(term.constraint, first.name.namespace))) return true;
  }
  return wildcards.length > 1;
}

interface Point extends Trail {
  readonly states: Both<ContentState<LeafTerm>>;
}

function walkProduct(contents: Both<Content>): Match[] | undefined {
  const [ours, theirs] = contents.map(({ automaton }) => automaton());
  const alphabet = alphabetOf([...ours.layout.positions, ...theirs.layout.positions]);
  const points = new Map<string, Point>([["", { states: [ours.start, theirs.start] }]]);
  const matches = new Map<string, Match>();
  const keys = new Keys();
  let steps = 0;
  for (const point of points.values()) {
    for (const position of ours.expected(point.states[0])) {
      for (const name of alphabet(position.names)) {
        if (steps++ > MOST_STEPS) return undefined;
        const [a, b] = [ours.step(point.states[0], name), theirs.step(point.states[1], name)];
        if (!a || !b) continue;
        const leaves: Both<Leaf> = [a.particle as Leaf, b.particle as Leaf];
        const isNamed = leaves.some(({ term }) => term.kind === "element");
        const key = keys.of([...leaves, isNamed && nameKey(name)]);
        if (!matches.has(key))
          matches.set(key, { leaves, name: isNamed ? name : undefined, after: () => namesBefore(point) });
        const next = `${keyOfState(a.state.configurations)}/${keyOfState(b.state.configurations)}`;
        if (!points.has(next)) points.set(next, { states: [a.state, b.state], last: { name, from: point } });
      }
    }
  }
  return [...matches.values()];
}
