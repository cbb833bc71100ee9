// RELAX NG §7.3 and §7.4: no two members of a group or interleave can match the same attribute, and no two members of
// an interleave the same element, or text. That is what lets a validator tell which member an event belongs to.
import { namespacesOverlap } from "../../content/namespaces.js";
import { errorAt, placeOf } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import type { ReportError } from "../problems.js";
import {
  type AttributePattern,
  atomsOf,
  type ElementPattern,
  type Simplified,
  type SpelledName,
} from "../simplified/model.js";
import { matchesName, spellingOf } from "../simplified/name-classes.js";
import { traitsOf } from "../simplified/traits.js";

type NamedAtom = ElementPattern | AttributePattern;

/** Counts comparisons against a limit. */
type Charge = (steps: number) => void;

/** Checks the members of one group or interleave against each other. */
export function checkOverlaps(pattern: Simplified, report: ReportError, charge: Charge): void {
  if (pattern.kind !== "group" && pattern.kind !== "interleave") return;
  const having = (trait: "attributes" | "elements" | "text"): Simplified[] =>
    pattern.members.filter((member) => traitsOf(member)[trait]);
  const attributes = findOverlap(having("attributes"), "attribute", charge);
  if (attributes) {
    const subject = attributes.name ? `the attribute ${spellingOf(attributes.name)}` : "an attribute";
    const message = `${subject} can be matched twice: here, and at ${placeOf(attributes.earlier.at)} (RELAX NG §7.3)`;
    report(errorAt(attributes.later.at, "rng-duplicate-attribute", message, hintFor(attributes)));
  }
  if (pattern.kind === "group") return;
  const elements = findOverlap(having("elements"), "element", charge);
  if (elements) {
    const subject = elements.name ? `<${spellingOf(elements.name)}>` : "the same element";
    const places = `here, and at ${placeOf(elements.earlier.at)}`;
    const message = `two members of an interleave can match ${subject}: ${places} (RELAX NG §7.4)`;
    report(errorAt(elements.later.at, "rng-interleave", message, hintFor(elements)));
  }
  const [, secondText] = having("text");
  if (secondText) {
    const message = "two members of an interleave can match text (RELAX NG §7.4)";
    report(errorAt(secondText.at, "rng-interleave", message, "mixed is an interleave with text; keep only one"));
  }
}

interface Overlap {
  /** The place to show for each of the two patterns. */
  readonly earlier: Pick<Simplified, "at">;
  readonly later: Pick<Simplified, "at">;
  /** A name that both match. Absent if only their wildcards overlap. */
  readonly name?: SpelledName;
  readonly hasWildcard: boolean;
}

function hintFor({ hasWildcard }: Overlap): string | undefined {
  return hasWildcard ? "leave the shared names out of the wildcard, with except (-)" : undefined;
}

/** The first two elements, or attributes, that stand in different members and share a name. */
function findOverlap(members: readonly Simplified[], kind: NamedAtom["kind"], charge: Charge): Overlap | undefined {
  if (members.length < 2) return undefined;
  const byName = new Map<string, NamedAtom>();
  const wildcards: NamedAtom[] = [];
  const firstMember = new Map<NamedAtom, Simplified>();
  for (const member of members) {
    const atoms = atomsOf(member).filter((atom): atom is NamedAtom => atom.kind === kind);
    for (const atom of atoms) {
      const rivals = atom.wildcard ? [...firstMember.keys()] : wildcards;
      charge(atom.names.length + rivals.length);
      const rival =
        atom.names.map((name) => byName.get(nameKey(name))).find(Boolean) ??
        rivals.find((other) => sharedName(atom, other) ?? wildcardsOverlap(atom, other));
      if (!rival) continue;
      // One pattern that is referred to twice has one place, so the two references are shown.
      const [earlier, later] = rival === atom ? [firstMember.get(atom) ?? atom, member] : [rival, atom];
      return { earlier, later, name: sharedName(atom, rival), hasWildcard: Boolean(atom.wildcard ?? rival.wildcard) };
    }
    for (const atom of atoms) {
      firstMember.set(atom, member);
      for (const name of atom.names) byName.set(nameKey(name), atom);
      if (atom.wildcard) wildcards.push(atom);
    }
  }
  return undefined;
}

function sharedName(a: NamedAtom, b: NamedAtom): SpelledName | undefined {
  return a.names.find((name) => matchesName(b, name)) ?? b.names.find((name) => matchesName(a, name));
}

/** A wildcard excludes only finitely many names, so two that share a namespace share a name. */
function wildcardsOverlap({ wildcard: a }: NamedAtom, { wildcard: b }: NamedAtom): boolean {
  return a !== undefined && b !== undefined && namespacesOverlap(a, b);
}
