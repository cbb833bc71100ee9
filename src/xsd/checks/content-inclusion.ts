// Checks a restriction's content by the rule of XSD 1.1 (Part 1 §3.4.6.4, cos-content-act-restrict): the base accepts
// every sequence of children that the restriction does, and checks each child no more strictly.
//
// So `(b | a)` restricts `(a | b)`, which the table of XSD 1.0 forbids. src/content decides the inclusion, and its
// counter-example is the explanation.
import { ContentAutomaton, checkInclusion, type LeafParticle } from "../../content/index.js";
import type { ElementDeclaration, LeafTerm, OpenContent, Particle } from "../../schema/index.js";
import { plural, type SourceRange } from "../../support/diagnostic.js";
import { limitExceeded } from "../../support/limits.js";
import { nameKey, type QName, sameName } from "../../support/qname.js";
import type { Checking } from "../components/context.js";
import { weakerWildcard } from "./attribute-restriction.js";
import { declarationMismatch } from "./element-restriction.js";
import type { MaybeMismatch } from "./mismatch.js";

export interface ElementContent {
  readonly particle: Particle;
  readonly openContent?: OpenContent;
}

type Leaf = LeafParticle<LeafTerm> & Pick<Particle, "source">;

const CODE = "cos-content-act-restrict";
/**
 * A state of an all-group is large, and counts as this many. §3.4.6.3 lets a processor accept a restriction by an
 * all-group that it cannot decide.
 */
const ALL_GROUP_COST = 40;
/** A counter-example is shown up to this many runs of one name. */
const MOST_RUNS_SHOWN = 12;

/** Says why `derived` is not a valid restriction of `base`, or gives nothing if it is one. */
export function inclusionMismatch(
  { schema, limits, erroneous, problems, claimedNames: names }: Checking,
  derived: ElementContent,
  base: ElementContent,
  at: SourceRange,
): MaybeMismatch {
  function declarationFor({ term }: Leaf, name: QName): ElementDeclaration | undefined {
    if (term.kind === "element" && sameName(term.name, name)) return term;
    return term.kind === "wildcard" && term.processContents === "skip" ? undefined : schema.elements.get(nameKey(name));
  }

  /** The spec's "subsumes", for one child. As in Xerces, any declaration may restrict a wildcard that finds none. */
  function childMismatch(own: Leaf, original: Leaf, name: QName): MaybeMismatch {
    const place = own.source ?? own.term.source;
    if (own.term.kind === "wildcard" && original.term.kind === "wildcard")
      return weakerWildcard(own.term, original.term, `${CODE}.2`);
    const [element, counterpart] = [declarationFor(own, name), declarationFor(original, name)];
    if (!counterpart || erroneous.has(counterpart) || (element && erroneous.has(element))) return undefined;
    const reason = element
      ? declarationMismatch(element, counterpart, "1.1")?.reason
      : `the wildcard lets <${name.local}> in without the declaration that it has in the base`;
    const hint = element ? undefined : "exclude the name with notQName";
    return reason === undefined ? undefined : { code: `${CODE}.2`, reason, at: place, hint };
  }

  const mayMatch = (own: Leaf, original: Leaf, name: QName): boolean => !childMismatch(own, original, name);
  const automatonStates = Math.ceil(
    limits.automatonStates / (derived.particle.term.kind === "all" ? ALL_GROUP_COST : 1),
  );
  const inclusion = checkInclusion<LeafTerm>(
    { ...derived, names },
    { ...base, names },
    { ...limits, automatonStates },
    mayMatch,
  );
  if (inclusion.verdict === "included") return undefined;
  if (inclusion.verdict === "unknown") {
    const what = "this restriction is accepted unchecked, since its content is too large to compare with the base's";
    problems.add({ ...limitExceeded(at, "automatonStates", limits, what), severity: "warning" });
    return undefined;
  }

  // Runs the counter-example through the base, to find the child at which it goes wrong.
  const automaton = new ContentAutomaton<LeafTerm>(base.particle, names, { limits, openContent: base.openContent });
  const children = inclusion.word.map(({ name, particle }) => {
    const terms = [particle.term, automaton.particleFor(name)?.term];
    const isDeclared = terms.some((term) => term?.kind === "element") || schema.elements.has(nameKey(name));
    // A name that was made up for a wildcard matters only for its namespace.
    return isDeclared || name.namespace === "" ? `<${name.local}>` : `<{${name.namespace}}${name.local}>`;
  });
  const allows = `it allows ${children.length === 0 ? "empty content" : listChildren(children)}`;
  let state = automaton.start;
  for (const [index, { name, particle }] of inclusion.word.entries()) {
    const own: Leaf = particle;
    const step = automaton.step(state, name);
    if (!step) {
      const reason = `${allows}, but the base does not allow ${children[index]}${automaton.particleFor(name) ? " there" : ""}`;
      return { code: `${CODE}.1`, reason, at: own.source ?? own.term.source };
    }
    const mismatch = childMismatch(own, step.particle, name);
    if (mismatch) return mismatch;
    state = step.state;
  }
  const needed = automaton.expected(state, { most: 1, needed: true }).at(0)?.particle.term;
  const missing = needed?.kind === "element" ? `<${needed.name.local}>` : "another element";
  return {
    code: `${CODE}.1`,
    reason: `${allows}, where the base also requires ${missing}`,
    at: derived.particle.source,
  };
}

/** Such as `<a> <b> (3 times)`. */
function listChildren(children: readonly string[]): string {
  const runs: { child: string; count: number }[] = [];
  for (const child of children) {
    const last = runs.at(-1);
    if (last?.child === child) last.count++;
    else runs.push({ child, count: 1 });
  }
  const shown = runs.map(({ child, count }) => (count > 1 ? `${child} (${plural(count, "time")})` : child));
  return shown.length > MOST_RUNS_SHOWN ? `${shown.slice(0, MOST_RUNS_SHOWN).join(" ")} …` : shown.join(" ");
}
