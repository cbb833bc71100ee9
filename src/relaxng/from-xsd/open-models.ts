// Restates an XSD 1.1 content model without what depends on its context, so that each particle can become a pattern.
//
// Open content becomes a repeated wildcard, interleaved with the model or after it. `##definedSibling` becomes a list
// of names. A wildcard that is interleaved with an element must not match it too (RELAX NG §7.4), so it leaves it out.
import {
  allowsName,
  findAmbiguity,
  type NamespaceConstraint,
  namespaceComplement,
  namespacesOverlap,
  wildcardIntersection,
} from "../../content/index.js";
import {
  type ComplexType,
  contentOf,
  isModelGroup,
  leafNames,
  type Particle,
  type Wildcard,
} from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { UNLIMITED_STATES } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import { briefList, type Warnings } from "../problems.js";

/** Gives nothing if the type's own particles will do as they are. */
export function selfContainedModel(type: ComplexType, at: SourceRange, warnings: Warnings): Particle | undefined {
  const { particle, declared, leaves, wildcards, openContent } = contentOf(type);
  if (!openContent && !wildcards.some(({ term }) => term.weak)) return undefined;
  const siblings = [...declared.values()].map(([{ name }]) => name);
  const isAll = particle.term.kind === "all";
  /** These names never reach a wildcard that is interleaved with them, since their own particle is never used up. */
  const isEndless = (name: QName): boolean =>
    (isAll || leaves.length === 1) &&
    [...declared.values()].some(([child]) => child.name === name && child.leaf.max === Infinity);

  function resolved(wildcard: Wildcard, isInterleaved: boolean): Wildcard {
    const { notSiblings, ...constraint } = wildcard.constraint;
    const shared = notSiblings || isInterleaved ? siblings.filter((name) => allowsName(constraint, name)) : [];
    const lost = notSiblings ? [] : shared.filter((name) => !isEndless(name)).map(({ local }) => `<${local}>`);
    if (lost.length > 0) {
      const message = `only XSD 1.1 lets an interleaved wildcard take a declared element that is out of place, so the wildcard refuses ${briefList(lost)}`;
      warnings.narrowed(wildcard.source ?? at, message);
    }
    if (shared.length === 0 && !notSiblings) return wildcard;
    return { ...wildcard, constraint: { ...constraint, notNames: [...(constraint.notNames ?? []), ...shared] } };
  }

  const model = mapWildcards(particle, (wildcard) => resolved(wildcard, isAll));
  const whole = openContent ? withOpenContent(model, openContent.mode === "interleave", openContent.wildcard) : model;

  function withOpenContent(closed: Particle, isInterleaved: boolean, wildcard: Wildcard): Particle {
    let term = resolved(wildcard, isInterleaved);
    for (const { term: other } of isInterleaved ? wildcards : []) {
      if (!namespacesOverlap(term.constraint, other.constraint)) continue;
      const rest: NamespaceConstraint = namespaceComplement(other.constraint);
      term = { ...term, constraint: wildcardIntersection(term.constraint, rest) };
      const message =
        "the open content overlaps a wildcard of the content model, so it refuses that wildcard's namespaces";
      warnings.narrowed(wildcard.source ?? at, message);
    }
    const open: Particle = { min: 0, max: Infinity, term, source: wildcard.source };
    return { min: 1, max: 1, term: { kind: isInterleaved ? "all" : "sequence", particles: [closed, open] } };
  }

  const competing = openContent?.mode === "interleave" || isAll ? model : whole;
  if (!isAll) warnOfCompetition(competing, at, warnings);
  return whole === particle ? undefined : whole;
}

/** In XSD 1.1 an element particle wins over a wildcard. In RELAX NG either may match. */
function warnOfCompetition(model: Particle, at: SourceRange, warnings: Warnings): void {
  const equal = mapWildcards(model, (wildcard) => ({ ...wildcard, weak: false }));
  const name = findAmbiguity(equal, leafNames, UNLIMITED_STATES)?.name;
  if (name)
    warnings.loosened(at, `only XSD 1.1 prefers a declaration to a wildcard, so <${name.local}> may match either`);
}

/** A group in which a wildcard changes is no longer the named one. What does not change stays the same object. */
function mapWildcards(particle: Particle, change: (wildcard: Wildcard) => Wildcard): Particle {
  const { term } = particle;
  if (!isModelGroup(term)) {
    const changed = term.kind === "wildcard" ? change(term) : term;
    return changed === term ? particle : { ...particle, term: changed };
  }
  const particles = term.particles.map((member) => mapWildcards(member, change));
  const isSame = particles.every((member, index) => member === term.particles[index]);
  return isSame ? particle : { ...particle, term: { ...term, name: undefined, particles } };
}
