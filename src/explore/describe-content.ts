// Content models and wildcards as page data.
import { describeNamespaces } from "../content/index.js";
import {
  type ComplexType,
  contentParticle,
  isModelGroup,
  type ModelGroup,
  type Particle,
  type Wildcard,
} from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import type { PageContext } from "./context.js";
import { documentationOf } from "./documentation.js";
import type { ModelGroupData, ParticleData } from "./page-data.js";

const CHECKING = {
  strict: "must be declared",
  lax: "checked if declared",
  skip: "not checked",
} as const;

/** A type's content model. What an extension inherits is a reference to its base. */
export function describeContent(context: PageContext, type: ComplexType): ParticleData | undefined {
  const content = contentParticle(type);
  const { base, derivation } = type;
  const inherited = base && derivation === "extension" ? contentParticle(base) : undefined;
  if (!content || !base || !inherited) return content && describeParticle(context, content);

  const reference = { contentOf: context.inventory.refOf(base) };
  if (content === inherited) return reference;
  // An all-group that extends another is one group, with the members of both.
  if (content.term.kind !== "sequence" || content.term.particles[0] !== inherited) {
    return describeParticle(context, content);
  }
  const own = content.term.particles.slice(1).map((particle) => describeParticle(context, particle));
  return { id: context.untyped.particleIds.get(content), compositor: "sequence", particles: [reference, ...own] };
}

export function describeGroup(context: PageContext, { kind, particles }: ModelGroup): ModelGroupData {
  return { compositor: kind, particles: particles.map((particle) => describeParticle(context, particle)) };
}

function describeParticle(context: PageContext, particle: Particle): ParticleData {
  const { inventory, untyped } = context;
  const { min, max, term, source } = particle;
  // A local element has the same source as its particle, and so the same documentation.
  const isShownByTerm = term.kind === "element" && inventory.components[inventory.refOf(term)].source === source;
  const header = {
    min: min === 1 ? undefined : min,
    max: max === 1 ? undefined : max === Infinity ? ("unbounded" as const) : max,
    id: untyped.particleIds.get(particle),
    documentation: isShownByTerm ? undefined : documentationOf(particle),
  };
  if (term.kind === "element") return { ...header, element: inventory.refOf(term) };
  if (!isModelGroup(term)) return { ...header, wildcard: describeWildcard(context, term) };
  const definition = inventory.definitionOf(term);
  return { ...header, ...(definition ? { contentOf: inventory.refOf(definition) } : describeGroup(context, term)) };
}

/** Words that can follow "any element" or "any attribute", such as `in any namespace; not checked`. */
export function describeWildcard({ names }: PageContext, { constraint, processContents }: Wildcard): string {
  const exceptions = [
    ...(constraint.notNames ?? []).map(names.write),
    ...(constraint.notDefined ? ["names with a global declaration"] : []),
    ...(constraint.notSiblings ? ["names in this content model"] : []),
  ];
  const except = exceptions.length > 0 ? `, except ${listOf(exceptions, "and", Infinity)}` : "";
  const { variety, namespaces } = constraint;
  return `in ${describeNamespaces({ variety, namespaces })}${except}; ${CHECKING[processContents]}`;
}
