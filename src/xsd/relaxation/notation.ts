import type { OccurrenceRange } from "../../content/index.js";
import type { ModelGroup, Particle, Wildcard } from "../../schema/index.js";
import { isModelGroup, occursOnce } from "../checks/particle-shapes.js";

const SEPARATORS: Readonly<Record<ModelGroup["kind"], string>> = { sequence: ", ", choice: " | ", all: " & " };

/** A content model as a DTD would write it, such as `head, (A | B){1,3}`, without the groups that say nothing. */
export function describeParticle(particle: Particle): string {
  return spell(particle, undefined);
}

function spell(particle: Particle, within: ModelGroup["kind"] | undefined): string {
  const { term } = particle;
  const suffix = suffixOf(particle);
  if (!isModelGroup(term)) return (term.kind === "element" ? term.name.local : describeWildcard(term)) + suffix;
  const { kind, particles } = term;
  if (particles.length === 0) return "()";
  if (particles.length === 1 && occursOnce(particle)) return spell(particles[0], within);
  if (particles.length === 1 && occursOnce(particles[0]))
    return spell({ ...particle, term: particles[0].term }, within);
  const members = particles.map((member) => spell(member, kind)).join(SEPARATORS[kind]);
  return suffix === "" && (within ?? kind) === kind ? members : `(${members})${suffix}`;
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
