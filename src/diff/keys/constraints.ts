// Compares the unique, key and keyref constraints of two element declarations (Part 1 §3.11).
//
// Constraints are paired by their paths, so a new name is no change. selection.ts follows the paths, fields.ts says
// what can stand at their ends, and implication.ts decides whether one side's documents obey the other's constraint.
import { type Both, both, opposite, placed, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import type { ElementDeclaration, IdentityConstraint } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import type { Difference, SchemaComparison } from "../compare/pairs.js";
import { reachOf } from "./fields.js";
import { pathsOf, suspectConstraint } from "./implication.js";

export function compareIdentityConstraints(
  comparison: SchemaComparison,
  declarations: Both<ElementDeclaration>,
): Difference[] {
  if (declarations.every(({ identityConstraints }) => identityConstraints.length === 0)) return [];
  const scope = { declarations };
  const tables = both((side) => tableOf(declarations[side].identityConstraints));
  const bySelector = both((side) => {
    const groups = new Map<string, IdentityConstraint[]>();
    for (const each of tables[side].values()) append(groups, pathsOf(each.selector), each);
    return groups;
  });
  /** Probes for documents of the other side that may violate a constraint of `side`. */
  const suspectUnder = (side: Side, wanted: IdentityConstraint, reach = reachOf(comparison, scope, wanted)) => {
    const from = opposite(side);
    const held = bySelector[from].get(pathsOf(wanted.selector)) ?? [];
    return suspectConstraint({ comparison, scope, wanted, from }, held, reach);
  };
  const differences: Difference[] = [];
  for (const [key, a] of tables[0]) {
    const b = tables[1].get(key);
    if (!b) continue;
    const reach = reachOf(comparison, scope, b);
    const against = [suspectUnder(1, b, reach), suspectUnder(0, a, reach)] as const;
    if (!against[0] && !against[1]) continue;
    const isRedirected = a.referencedKey?.name.local !== b.referencedKey?.name.local;
    differences.push({
      id: "identity-constraint-changed",
      key: [a, b],
      subject: labelOf(b),
      detail:
        isRedirected && b.referencedKey
          ? `now refers to ${labelOf(b.referencedKey)}`
          : "compares other values now, since what can stand in a field changed",
      sources: [a.source, b.source],
      against,
    });
  }
  // Of the rest, two with the same name are one changed constraint, which is reported from the old side.
  const unshared = unsharedValues(tables);
  const byName = both((side) => new Map([...unshared[side]].map((each) => [each.name.local, each])));
  for (const side of SIDES) {
    for (const constraint of unshared[side]) {
      const other = byName[opposite(side)].get(constraint.name.local);
      if (other && side === 1) continue;
      const common = {
        key: [constraint],
        about: [constraint, constraint.referencedKey],
        subject: labelOf(constraint),
        sources: placed(side, constraint.source, other?.source ?? declarations[opposite(side)].source),
      };
      if (other) {
        differences.push({
          ...common,
          id: "identity-constraint-changed",
          detail: describeChange(constraint, other),
          against: [suspectUnder(1, other), suspectUnder(0, constraint)],
        });
      } else {
        const id = side === 0 ? "identity-constraint-removed" : "identity-constraint-added";
        differences.push({
          ...common,
          id,
          detail: describePaths(constraint),
          against: placed(side, undefined, suspectUnder(side, constraint)),
        });
      }
    }
  }
  return differences;
}

/** The constraints by what they select. Keyrefs that select alike may refer to different keys, so all are kept. */
function tableOf(constraints: readonly IdentityConstraint[]): Map<string, IdentityConstraint> {
  const table = new Map<string, IdentityConstraint>();
  for (const constraint of constraints) {
    const { category, referencedKey } = constraint;
    let key = `${category} ${selectionOf(constraint)} ${referencedKey ? selectionOf(referencedKey) : ""}`;
    while (referencedKey && table.has(key)) key += "+";
    table.set(key, constraint);
  }
  return table;
}

function selectionOf({ selector, fields }: IdentityConstraint): string {
  return [selector, ...fields].map(pathsOf).join(" ");
}

function categoryLabel({ category }: IdentityConstraint): string {
  return category === "unique" ? "unique constraint" : category;
}

function labelOf(constraint: IdentityConstraint): string {
  return `the ${categoryLabel(constraint)} ${constraint.name.local}`;
}

function describeChange(old: IdentityConstraint, next: IdentityConstraint): string {
  if (old.referencedKey && next.referencedKey && selectionOf(old) === selectionOf(next))
    return `now refers to ${labelOf(next.referencedKey)} ${describePaths(next.referencedKey)}`;
  return `changed to a ${categoryLabel(next)} ${describePaths(next)}`;
}

function describePaths({ selector, fields }: IdentityConstraint): string {
  return `on ${fields.map(({ text }) => quote(text)).join(", ")} of ${quote(selector.text)}`;
}
