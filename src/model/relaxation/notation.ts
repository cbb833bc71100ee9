// Writes a content model on one line, for the `before` and `after` of a report.
import type { OccurrenceRange } from "../../content/index.js";
import { isModelGroup, type ModelGroup, occursOnce, type Particle, type Wildcard } from "../../schema/index.js";

const SEPARATORS: Readonly<Record<ModelGroup["kind"], string>> = { sequence: ", ", choice: " | ", all: " & " };

/** A content model as a DTD would write it, such as `head, (A | B){1,3}`, with no needless parentheses. */
export function describeParticle(particle: Particle): string {
  return describeWithin(particle, undefined);
}

function describeWithin(particle: Particle, parent: ModelGroup["kind"] | undefined): string {
  const { term } = particle;
  const suffix = suffixOf(particle);
  if (!isModelGroup(term)) return (term.kind === "element" ? term.name.local : describeWildcard(term)) + suffix;
  const { kind, particles } = term;
  if (particles.length === 0) return "()";
  if (particles.length === 1 && occursOnce(particle)) return describeWithin(particles[0], parent);
  if (particles.length === 1 && occursOnce(particles[0]))
    return describeWithin({ ...particle, term: particles[0].term }, parent);
  const members = particles.map((member) => describeWithin(member, kind)).join(SEPARATORS[kind]);
  return suffix === "" && (parent ?? kind) === kind ? members : `(${members})${suffix}`;
}

function suffixOf({ min, max }: OccurrenceRange): string {
  if (max === Infinity) return min === 0 ? "*" : min === 1 ? "+" : `{${min},}`;
  if (max === 1) return min === 0 ? "?" : "";
  return min === max ? `{${min}}` : `{${min},${max}}`;
}

function describeWildcard({ constraint: { variety, namespaces } }: Wildcard): string {
  if (variety === "not") return namespaces.length === 0 ? "##any" : "##other";
  return `##any[${namespaces.map((namespace) => namespace || "##local").join(" ")}]`;
}
