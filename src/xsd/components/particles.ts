// Part 1 §3.7.2, §3.8.2 and §3.9.2.
import type { ElementDeclaration, ModelGroup, ModelGroupDefinition, Particle, Term } from "../../schema/index.js";
import { limitExceeded } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { MOST_NESTING, refuseNesting } from "../problems.js";
import { placeOf, type XsdNode } from "../syntax/node.js";
import { declareElement } from "./element-shell.js";
import { resolve } from "./resolve.js";
import { localName, type Scope, tracked } from "./scope.js";
import { buildWildcard } from "./wildcards.js";

/** A redefined group is `anonymous`: its name now belongs to the redefinition. */
export function buildGroupDefinition(
  scope: Scope,
  node: XsdNode,
  name: QName,
  anonymous: boolean,
): ModelGroupDefinition {
  return tracked(scope, node, () => {
    const body = node.children.at(0);
    const group = body ? buildModelGroup(scope, body, anonymous ? undefined : name) : EMPTY_SEQUENCE;
    return { name, group, documentation: node.documentation, source: node.source };
  });
}

export const EMPTY_SEQUENCE: ModelGroup = { kind: "sequence", particles: [] };

/** Gives nothing where `maxOccurs` is 0, or after an error. */
export function buildParticle(scope: Scope, node: XsdNode, parent?: ModelGroup["kind"]): Particle | undefined {
  const { minOccurs = "1", maxOccurs = "1" } = node.attributes;
  const min = count(minOccurs);
  const max = maxOccurs === "unbounded" ? Infinity : count(maxOccurs);
  if (min > max && !node.faulty) {
    const hint = node.attributes.minOccurs && node.attributes.maxOccurs ? undefined : "each is 1 where it is left out";
    const message = `minOccurs (${minOccurs}) is greater than maxOccurs (${maxOccurs})`;
    scope.problems.error(placeOf(node, "minOccurs"), "p-props-correct.2.1", message, hint);
  }
  const term = buildTerm(scope, node);
  if (!term) return undefined;
  const particle = { min, max, term, documentation: node.documentation, source: node.source };
  checkAllLimits(scope, node, particle, parent);
  return max === 0 || min > max ? undefined : particle;
}

/** No document is long enough to tell larger counts apart. */
function count(digits: string): number {
  return Math.min(Math.abs(Number(digits)), Number.MAX_SAFE_INTEGER);
}

function buildTerm(scope: Scope, node: XsdNode): Term | undefined {
  switch (node.tag) {
    case "element":
      return node.attributes.name === undefined ? resolve(scope, node, "ref", "element") : declareLocal(scope, node);
    case "any":
      return buildWildcard(scope, node);
    case "group":
      return resolve(scope, node, "ref", "group")?.group;
    default:
      return buildModelGroup(scope, node);
  }
}

function declareLocal(scope: Scope, node: XsdNode): ElementDeclaration {
  const component = declareElement(scope, node, localName(scope, node), "local");
  scope.assembly.localElements.push({ component, node, scope });
  return component;
}

function buildModelGroup(scope: Scope, node: XsdNode, name?: QName): ModelGroup {
  const { tag, documentation, source } = node;
  const kind = tag === "choice" || tag === "all" ? tag : "sequence";
  const particles: Particle[] = [];
  for (const child of node.children) {
    const particle = buildParticle(scope, child, kind);
    if (particle) particles.push(particle);
  }
  return withinLimits(scope, { kind, particles, name, documentation, source }, source);
}

/** Stands for a group past a limit, and for each group around it. */
const REFUSED: ModelGroup = { kind: "sequence", particles: [] };

/** References can make a few lines stand for a model too deep or too large to walk. */
export function withinLimits({ assembly, problems }: Scope, group: ModelGroup, at: XmlElement): ModelGroup {
  if (group.particles.some(({ term }) => term === REFUSED)) return REFUSED;
  let depth = 1;
  let size = 1;
  for (const { term } of group.particles) {
    const inner = term.kind === "element" || term.kind === "wildcard" ? undefined : assembly.extents.get(term);
    depth = Math.max(depth, (inner?.depth ?? 0) + 1);
    size += inner?.size ?? 1;
  }
  if (depth <= MOST_NESTING && size <= assembly.limits.automatonStates) {
    assembly.extents.set(group, { depth, size });
    return group;
  }
  if (depth > MOST_NESTING) refuseNesting(problems, at, "the model groups nest too deeply");
  else problems.add(limitExceeded(at, "automatonStates", assembly.limits, "the content model has too many particles"));
  return REFUSED;
}

/** §3.8.6, cos-all-limited: an all group is a whole content model, and nothing in it repeats. */
function checkAllLimits(
  { problems }: Scope,
  node: XsdNode,
  { max, term }: Particle,
  parent?: ModelGroup["kind"],
): void {
  const at = placeOf(node, "maxOccurs");
  if (parent === "all" && max > 1) {
    const message = "an element that repeats in an all group needs XSD 1.1; in XSD 1.0 its maxOccurs is 0 or 1";
    problems.error(
      at,
      "cos-all-limited.2",
      message,
      'use a choice with maxOccurs="unbounded" for any order and number',
    );
  }
  if (term.kind !== "all") return;
  if (parent && max > 0) {
    problems.error(
      node.source,
      "cos-all-limited.1.2",
      `an all group must be the whole content of a type, not part of a ${parent}`,
    );
  } else if (max > 1 || (max === 0 && node.tag === "all")) {
    problems.error(at, "cos-all-limited.1.2", "the maxOccurs of an all group must be 1");
  }
}
