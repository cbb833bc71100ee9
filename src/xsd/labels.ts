// How messages about a schema name its parts.
import type { Particle, Term } from "../schema/index.js";
import { type Location, quote } from "../support/diagnostic.js";

export function namespaceLabel(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${quote(namespace, 200)}`;
}

export function placeLabel(place: Location | undefined, from: Location): string {
  if (!place) return "in xs:anyType";
  return place.file === from.file ? `on line ${place.line}` : `at ${place.file}:${place.line}`;
}

export function termLabel(term: Term): string {
  if (term.kind === "element") return `<${term.name.local}>`;
  return term.kind === "wildcard" ? "the wildcard" : term.kind === "all" ? "the all group" : `the ${term.kind}`;
}

export function rangeLabel({ min, max }: Pick<Particle, "min" | "max">): string {
  if (min === max) return min === 1 ? "once" : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}
