// The phrases with which messages about a schema name a location, a term or an occurrence range.
import type { Particle, Term } from "../schema/index.js";
import type { Location } from "../support/diagnostic.js";

/**
 * Points from a diagnostic at `from` to a second location: "on line 7", or "at other.xsd:7".
 * Only the parts of xs:anyType have no location.
 */
export function locationLabel(other: Location | undefined, from: Location): string {
  if (!other) return "in xs:anyType";
  return other.file === from.file ? `on line ${other.line}` : `at ${other.file}:${other.line}`;
}

export function termLabel(term: Term): string {
  if (term.kind === "element") return `<${term.name.local}>`;
  return term.kind === "wildcard" ? "the wildcard" : term.kind === "all" ? "the all group" : `the ${term.kind}`;
}

export function rangeLabel({ min, max }: Pick<Particle, "min" | "max">): string {
  if (min === max) return min === 1 ? "once" : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}
