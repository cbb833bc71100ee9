// The attribute uses and wildcard of an attribute group (Part 1 §3.6.2) or a complex type (§3.4.2).
import { isExpressibleIn10, namespaceIntersection, namespaceUnion } from "../../content/index.js";
import type { AttributeGroupDefinition, AttributeUse, ComplexType, Derivation, Wildcard } from "../../schema/index.js";
import type { Location } from "../../support/diagnostic.js";
import { nameKey, type QName } from "../../support/qname.js";
import { isIdType } from "../checks/value-constraints.js";
import { placeLabel } from "../labels.js";
import type { XsdNode } from "../syntax/node.js";
import { buildAttributeUse } from "./attributes.js";
import { resolve } from "./resolve.js";
import { type Scope, tracked } from "./scope.js";
import { buildWildcard } from "./wildcards.js";

export type AttributeSet = Pick<ComplexType, "attributeUses" | "attributeWildcard" | "attributeGroups">;

/** The same three rules go by different names in a group and in a type. */
const GROUP_CODES = { duplicate: "ag-props-correct.2", ids: "ag-props-correct.3", wildcard: "src-attribute_group.2" };
const TYPE_CODES = { duplicate: "ct-props-correct.4", ids: "ct-props-correct.5", wildcard: "src-ct.4" };
type Codes = typeof TYPE_CODES;

export function buildAttributeGroup(scope: Scope, node: XsdNode, name: QName): AttributeGroupDefinition {
  return tracked(scope, node, () => {
    const { set } = statedAttributes(scope, node, GROUP_CODES);
    checkOneId(scope, node, set.attributeUses, GROUP_CODES);
    return { name, ...set, documentation: node.documentation, source: node.source };
  });
}

/** What the children of `node` state, joined with what the type inherits. */
export function buildTypeAttributes(
  scope: Scope,
  node: XsdNode,
  base: AttributeSet | undefined,
  derivation: Derivation,
): AttributeSet {
  const { set: own, prohibited } = statedAttributes(scope, node, TYPE_CODES);
  let { attributeUses, attributeWildcard } = own;
  if (base?.attributeUses.size) {
    const uses = new Map(base.attributeUses);
    if (derivation === "restriction") for (const key of prohibited) uses.delete(key);
    for (const [key, use] of own.attributeUses) {
      if (derivation === "restriction") uses.set(key, use);
      else addUse(scope, uses, key, use, use.source ?? node.source, TYPE_CODES);
    }
    attributeUses = uses;
  }
  if (derivation === "extension") attributeWildcard = unite(scope, node, attributeWildcard, base?.attributeWildcard);
  checkOneId(scope, node, attributeUses, TYPE_CODES);
  return { attributeUses, attributeWildcard, attributeGroups: own.attributeGroups };
}

function statedAttributes(scope: Scope, node: XsdNode, codes: Codes): { set: AttributeSet; prohibited: string[] } {
  const attributeUses = new Map<string, AttributeUse>();
  const attributeGroups: AttributeGroupDefinition[] = [];
  const prohibited: string[] = [];
  const wildcards: Wildcard[] = [];
  for (const child of node.children) {
    if (child.tag === "attribute") {
      const use = buildAttributeUse(scope, child);
      if (!use) continue;
      const key = nameKey(use.declaration.name);
      if (child.attributes.use === "prohibited") prohibited.push(key);
      else addUse(scope, attributeUses, key, use, child.source, codes);
    } else if (child.tag === "attributeGroup") {
      const group = resolve(scope, child, "ref", "attributeGroup");
      if (!group) continue;
      attributeGroups.push(group);
      for (const [key, use] of group.attributeUses) addUse(scope, attributeUses, key, use, child.source, codes);
      if (group.attributeWildcard) wildcards.push(group.attributeWildcard);
    } else if (child.tag === "anyAttribute") {
      // The first one gives its processContents to the intersection.
      wildcards.unshift(buildWildcard(scope, child));
    }
  }
  const attributeWildcard = intersect(scope, node, wildcards, codes);
  return { set: { attributeUses, attributeWildcard, attributeGroups }, prohibited };
}

function addUse(
  { problems }: Scope,
  uses: Map<string, AttributeUse>,
  key: string,
  use: AttributeUse,
  at: Location,
  codes: Codes,
): void {
  const first = uses.get(key);
  if (!first) uses.set(key, use);
  else if (first !== use) {
    const message = `the attribute ${use.declaration.name.local} is already declared ${placeLabel(first.source, at)}`;
    problems.error(at, codes.duplicate, message);
  }
}

function checkOneId({ problems }: Scope, node: XsdNode, uses: AttributeSet["attributeUses"], codes: Codes): void {
  const ids: string[] = [];
  for (const { declaration } of uses.values()) if (isIdType(declaration.type)) ids.push(declaration.name.local);
  if (ids.length < 2) return;
  problems.error(node.source, codes.ids, `only one attribute may be an ID, but both ${ids[0]} and ${ids[1]} are`);
}

function intersect(
  { problems }: Scope,
  node: XsdNode,
  wildcards: readonly Wildcard[],
  codes: Codes,
): Wildcard | undefined {
  if (wildcards.length < 2) return wildcards.at(0);
  const constraint = wildcards.map((wildcard) => wildcard.constraint).reduce((a, b) => namespaceIntersection(a, b));
  if (!isExpressibleIn10(constraint)) {
    problems.error(
      node.source,
      codes.wildcard,
      "the attribute wildcards here have an intersection that XSD 1.0 cannot express",
    );
  }
  return { ...wildcards[0], constraint };
}

function unite(
  { problems }: Scope,
  node: XsdNode,
  own: Wildcard | undefined,
  inherited: Wildcard | undefined,
): Wildcard | undefined {
  if (!own || !inherited) return own ?? inherited;
  const constraint = namespaceUnion(own.constraint, inherited.constraint);
  if (!isExpressibleIn10(constraint)) {
    problems.error(
      node.source,
      "src-ct.5",
      "this attribute wildcard and the base's have a union that XSD 1.0 cannot express",
    );
  }
  return { ...own, constraint };
}
