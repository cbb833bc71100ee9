// Gathers the attribute uses and the attribute wildcard of an attribute group (Part 1 §3.6.2) or a complex type
// (§3.4.2).
import { isExpressibleIn10, wildcardIntersection, wildcardUnion } from "../../content/index.js";
import type {
  AllowedAttributes,
  AttributeGroupDefinition,
  AttributeUse,
  Derivation,
  Wildcard,
} from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { nameKey, type QName } from "../../support/qname.js";
import { isIdType } from "../checks/value-constraints.js";
import { locationLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import type { XsdNode } from "../syntax/node.js";
import { buildAttributeUse } from "./attributes.js";
import { type BuildContext, trackErrors } from "./context.js";
import { resolve } from "./resolve.js";
import { buildWildcard } from "./wildcards.js";

/** The spec has the same three constraints for an attribute group and for a type, under different names. */
const GROUP_CODES = { duplicate: "ag-props-correct.2", ids: "ag-props-correct.3", wildcard: "src-attribute_group.2" };
const TYPE_CODES = { duplicate: "ct-props-correct.4", ids: "ct-props-correct.5", wildcard: "src-ct.4" };
type ErrorCodes = typeof TYPE_CODES;

export function buildAttributeGroup(context: BuildContext, node: XsdNode, name: QName): AttributeGroupDefinition {
  return trackErrors(context, node, () => {
    const { set } = statedAttributes(context, node, GROUP_CODES);
    checkOneId(context.problems, node, set.attributeUses, GROUP_CODES.ids);
    return { name, ...set, documentation: node.documentation, source: node.source };
  });
}

/** The attributes that the children of `node` state, together with those that the type inherits from `base`. */
export function buildTypeAttributes(
  context: BuildContext,
  node: XsdNode,
  base: AllowedAttributes | undefined,
  derivation: Derivation,
): AllowedAttributes {
  const { set: own, prohibited } = statedAttributes(context, node, TYPE_CODES);
  let { attributeUses, attributeWildcard } = own;
  // Most derived types state no attributes, and can share the table of their base.
  if (base && attributeUses.size + prohibited.length === 0) attributeUses = base.attributeUses;
  else if (base?.attributeUses.size) {
    const uses = new Map(base.attributeUses);
    if (derivation === "restriction") for (const key of prohibited) uses.delete(key);
    for (const [key, use] of own.attributeUses) {
      if (derivation === "restriction") uses.set(key, use);
      else addUse(context, uses, key, use, use.source ?? node.source, TYPE_CODES);
    }
    attributeUses = uses;
  }
  const inherited = derivation === "extension" ? base?.attributeWildcard : undefined;
  if (attributeWildcard && inherited)
    attributeWildcard = uniteWildcards(context.problems, node, attributeWildcard, inherited);
  attributeWildcard ??= inherited;
  checkOneId(context.problems, node, attributeUses, TYPE_CODES.ids);
  return { attributeUses, attributeWildcard, attributeGroups: own.attributeGroups };
}

function statedAttributes(
  context: BuildContext,
  node: XsdNode,
  codes: ErrorCodes,
): { set: AllowedAttributes; prohibited: string[] } {
  const attributeUses = new Map<string, AttributeUse>();
  const attributeGroups: AttributeGroupDefinition[] = [];
  const prohibited: string[] = [];
  const wildcards: Wildcard[] = [];
  for (const child of node.children) {
    if (child.tag === "attribute") {
      const use = buildAttributeUse(context, child);
      if (!use) continue;
      const key = nameKey(use.declaration.name);
      if (child.attributes.use === "prohibited") prohibited.push(key);
      else addUse(context, attributeUses, key, use, child.source, codes);
    } else if (child.tag === "attributeGroup") {
      const group = resolve(context, child, "ref", "attributeGroup");
      if (!group) continue;
      attributeGroups.push(group);
      for (const [key, use] of group.attributeUses) addUse(context, attributeUses, key, use, child.source, codes);
      if (group.attributeWildcard) wildcards.push(group.attributeWildcard);
    } else if (child.tag === "anyAttribute") {
      // The intersection takes its processContents from the first wildcard, which must be this one if there is one.
      wildcards.unshift(buildWildcard(context, child));
    }
  }
  const attributeWildcard =
    wildcards.length > 1 ? intersectWildcards(context.problems, node, wildcards, codes.wildcard) : wildcards.at(0);
  return { set: { attributeUses, attributeWildcard, attributeGroups }, prohibited };
}

function addUse(
  { problems }: BuildContext,
  uses: Map<string, AttributeUse>,
  key: string,
  use: AttributeUse,
  at: SourceRange,
  codes: ErrorCodes,
): void {
  const first = uses.get(key);
  if (!first) uses.set(key, use);
  else if (first !== use) {
    const message = `the attribute ${use.declaration.name.local} is already declared ${locationLabel(first.source, at)}`;
    problems.error(at, codes.duplicate, message);
  }
}

function checkOneId(problems: Problems, node: XsdNode, uses: ReadonlyMap<string, AttributeUse>, code: string): void {
  const ids: string[] = [];
  for (const { declaration } of uses.values()) if (isIdType(declaration.type)) ids.push(declaration.name.local);
  if (ids.length < 2) return;
  problems.error(node.source, code, `only one attribute may be an ID, but both ${ids[0]} and ${ids[1]} are`);
}

/** Part 1 §3.10.6, cos-aw-intersect: the wildcards of a type and of its attribute groups must all allow a name. */
function intersectWildcards(problems: Problems, node: XsdNode, wildcards: readonly Wildcard[], code: string): Wildcard {
  const constraint = wildcards.map((wildcard) => wildcard.constraint).reduce((a, b) => wildcardIntersection(a, b));
  if (!isExpressibleIn10(constraint)) {
    const message = "the attribute wildcards here have an intersection that XSD 1.0 cannot express";
    problems.error(node.source, code, message);
  }
  return { ...wildcards[0], constraint };
}

/** Part 1 §3.10.6, cos-aw-union: an extension allows what its own wildcard or its base's does. */
function uniteWildcards(problems: Problems, node: XsdNode, own: Wildcard, inherited: Wildcard): Wildcard {
  const constraint = wildcardUnion(own.constraint, inherited.constraint);
  if (!isExpressibleIn10(constraint)) {
    const message = "this attribute wildcard and the base's have a union that XSD 1.0 cannot express";
    problems.error(node.source, "src-ct.5", message);
  }
  return { ...own, constraint };
}
