// Builds content models: named groups, model groups and particles (Part 1 §3.7.2, §3.8.2 and §3.9.2).
import {
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  type ModelGroupDefinition,
  type Particle,
  type Term,
} from "../../schema/index.js";
import { limitExceeded } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { NESTING_LIMIT, refuseNesting } from "../problems.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import { type BuildContext, localName, trackErrors } from "./context.js";
import { declareElement } from "./declare-element.js";
import { resolve } from "./resolve.js";
import { isolateUnresolved, resolveElement, standInForGroup } from "./stand-ins.js";
import { buildWildcard } from "./wildcards.js";

/** @param anonymous true for a group that has been redefined, whose name now belongs to the redefinition */
export function buildGroupDefinition(
  context: BuildContext,
  node: XsdNode,
  name: QName,
  anonymous: boolean,
): ModelGroupDefinition {
  return trackErrors(context, node, () => {
    const body = node.children.at(0);
    const group = body ? buildModelGroup(context, body, anonymous ? undefined : name) : EMPTY_SEQUENCE;
    return { name, group, documentation: node.documentation, source: node.source };
  });
}

export const EMPTY_SEQUENCE: ModelGroup = { kind: "sequence", particles: [] };

/** Gives nothing where `maxOccurs` is 0, or after an error. */
export function buildParticle(context: BuildContext, node: XsdNode, parent?: ModelGroup["kind"]): Particle | undefined {
  const { minOccurs = "1", maxOccurs = "1" } = node.attributes;
  const min = count(minOccurs);
  const max = maxOccurs === "unbounded" ? Infinity : count(maxOccurs);
  if (min > max && !node.hasErrors) {
    const hint = node.attributes.minOccurs && node.attributes.maxOccurs ? undefined : "each is 1 where it is left out";
    const message = `minOccurs (${minOccurs}) is greater than maxOccurs (${maxOccurs})`;
    context.problems.error(attributeRange(node, "minOccurs"), "p-props-correct.2.1", message, hint);
  }
  const term = buildTerm(context, node);
  if (!term) return undefined;
  const particle = { min, max, term, documentation: node.documentation, source: node.source };
  checkAllLimits(context, node, particle, parent);
  return max === 0 || min > max ? undefined : particle;
}

/** Reads an occurrence bound. Capping it is safe, since no document is long enough to tell larger counts apart. */
function count(digits: string): number {
  return Math.min(Math.abs(Number(digits)), Number.MAX_SAFE_INTEGER);
}

function buildTerm(context: BuildContext, node: XsdNode): Term | undefined {
  switch (node.tag) {
    case "element":
      return node.attributes.name === undefined ? resolveElement(context, node, "ref") : declareLocal(context, node);
    case "any":
      return buildWildcard(context, node);
    case "group": {
      const [definition, unresolved] = isolateUnresolved(context, () => resolve(context, node, "ref", "group"));
      return definition?.group ?? (unresolved && standInForGroup(node, unresolved));
    }
    default:
      return buildModelGroup(context, node);
  }
}

function declareLocal(context: BuildContext, node: XsdNode): ElementDeclaration {
  const component = declareElement(context, node, localName(context, node), "local");
  context.localElements.push({ component, node, context });
  return component;
}

function buildModelGroup(context: BuildContext, node: XsdNode, name?: QName): ModelGroup {
  const { tag, documentation, source } = node;
  const kind = tag === "choice" || tag === "all" ? tag : "sequence";
  const particles: Particle[] = [];
  for (const child of node.children) {
    const particle = buildParticle(context, child, kind);
    // An all group within another is replaced by its members, so that the members of an all group are always leaves.
    if (kind === "all" && particle?.term.kind === "all")
      for (const member of particle.term.particles) particles.push(member);
    else if (particle) particles.push(particle);
  }
  return withinLimits(context, { kind, particles, name, documentation, source }, source);
}

/** Takes the place of a group that exceeds a limit, and of each group around it, so that there is only one error. */
const REFUSED: ModelGroup = { kind: "sequence", particles: [] };

/** Gives `group`, unless it is too deep or too large. Group references can make a few lines expand exponentially. */
export function withinLimits(context: BuildContext, group: ModelGroup, at: XmlElement): ModelGroup {
  const { extents, limits, problems } = context;
  if (group.particles.some(({ term }) => term === REFUSED)) return REFUSED;
  let depth = 1;
  let size = 1;
  for (const { term } of group.particles) {
    const inner = isModelGroup(term) ? extents.get(term) : undefined;
    depth = Math.max(depth, (inner?.depth ?? 0) + 1);
    size += inner?.size ?? 1;
  }
  if (depth <= NESTING_LIMIT && size <= limits.automatonStates) {
    extents.set(group, { depth, size });
    return group;
  }
  if (depth > NESTING_LIMIT) refuseNesting(problems, at, "the model groups nest too deeply");
  else problems.add(limitExceeded(at, "automatonStates", limits, "the content model has too many particles"));
  return REFUSED;
}

/**
 * Part 1 §3.8.6, cos-all-limited: an all group is a whole content model. In XSD 1.0 nothing in it repeats. In XSD 1.1 it
 * may also be referred to, exactly once, from another all group.
 */
function checkAllLimits(
  { problems, version }: BuildContext,
  node: XsdNode,
  { min, max, term }: Particle,
  parent?: ModelGroup["kind"],
): void {
  if (term === REFUSED) return;
  if (parent === "all" && isModelGroup(term)) {
    if (term.kind !== "all") {
      problems.error(
        node.source,
        "cos-all-limited.2",
        `an all group can refer to another all group, but not to a ${term.kind}`,
      );
    } else if (min !== 1 || max !== 1) {
      problems.error(node.source, "cos-all-limited.1.3", "a group in an all group must have both bounds 1");
    }
    return;
  }
  if (parent === "all" && max > 1 && version === "1.0") {
    const message = "an element that repeats in an all group needs XSD 1.1; in XSD 1.0 its maxOccurs is 0 or 1";
    const hint = 'use a choice with maxOccurs="unbounded" for any order and number';
    problems.error(attributeRange(node, "maxOccurs"), "cos-all-limited.2", message, hint);
  }
  if (term.kind !== "all") return;
  if (parent && max > 0) {
    const message = `an all group must be the whole content of a type, not part of a ${parent}`;
    problems.error(node.source, "cos-all-limited.1.2", message);
  } else if (max > 1 || (max === 0 && node.tag === "all" && version === "1.0")) {
    problems.error(attributeRange(node, "maxOccurs"), "cos-all-limited.1.2", "the maxOccurs of an all group must be 1");
  }
}
