// Simple types, complex types and their attributes as page data.

import type { SimpleType } from "../datatypes/index.js";
import {
  type AllowedAttributes,
  ANY_TYPE,
  type AttributeUse,
  type ComplexType,
  isBuiltin,
  type ValueConstraint,
} from "../schema/index.js";
import { unlessEmpty } from "../support/lists.js";
import { remember } from "../support/memo.js";
import type { PageContext } from "./context.js";
import { describeContent, describeWildcard } from "./describe-content.js";
import { documentationOf } from "./documentation.js";
import type {
  AttributesData,
  AttributeUseData,
  ComplexTypeData,
  FacetData,
  SimpleTypeData,
  ValueConstraintData,
} from "./page-data.js";

/** A value must pass these facets of every derivation step. Any other facet replaces its namesake in the base. */
const CUMULATIVE_FACETS: ReadonlySet<string> = new Set(["pattern", "assertion"]);

const OPEN_CONTENT_PLACES = { interleave: "Anywhere among the children", suffix: "After the children" } as const;

export function describeSimpleType(context: PageContext, type: SimpleType): SimpleTypeData {
  if (isBuiltin(type)) return { kind: "simple" };
  const { inventory } = context;
  const { derivation, base, itemType, memberTypes, declaredFacets } = type;
  const values = declaredFacets
    .filter(({ name }) => name === "enumeration")
    .map((facet) => ({ value: facet.value, documentation: documentationOf(facet) }));
  return {
    kind: "simple",
    base: derivation === "restriction" && base ? inventory.refOf(base) : undefined,
    item: itemType && inventory.refOf(itemType),
    members: unlessEmpty(memberTypes.map((member) => inventory.refOf(member))),
    facets: unlessEmpty(facetsInForce(context, type)),
    values: unlessEmpty(values),
  };
}

function facetsInForce({ inventory }: PageContext, type: SimpleType): FacetData[] {
  const facets: FacetData[] = [];
  const replaced = new Set(["enumeration"]);
  for (let step: SimpleType | undefined = type; step && !isBuiltin(step); step = step.base) {
    for (const facet of step.declaredFacets) {
      const { name, value, fixed } = facet;
      if (replaced.has(name)) continue;
      if (!CUMULATIVE_FACETS.has(name)) replaced.add(name);
      const inheritedFrom = step === type ? undefined : inventory.refOf(step);
      facets.push({ name, value, fixed: fixed || undefined, inheritedFrom, documentation: documentationOf(facet) });
    }
  }
  return facets;
}

export function describeComplexType(context: PageContext, type: ComplexType): ComplexTypeData {
  const { inventory, untyped } = context;
  const { base, derivation, content } = type;
  const open = "openContent" in content ? content.openContent : undefined;
  return {
    kind: "complex",
    ...(base && base !== ANY_TYPE && { base: inventory.refOf(base), derivation }),
    content: describeContent(context, type),
    mixed: content.variety === "mixed" || undefined,
    text: content.variety === "simple" ? inventory.refOf(content.type) : undefined,
    openContent: open && `${OPEN_CONTENT_PLACES[open.mode]}: any element ${describeWildcard(context, open.wildcard)}`,
    ...describeAttributes(context, type),
    assertions: type.assertions?.map((each) => ({
      test: each.test.text,
      documentation: documentationOf(each) ?? each.message,
    })),
    untypedLists: untyped.byType.get(type),
  };
}

export function describeAttributes(context: PageContext, holder: AllowedAttributes): AttributesData {
  const { inventory, attributeUses } = context;
  const indexOf = (use: AttributeUse): number =>
    remember(attributeUses, use, () => ({ index: attributeUses.size, data: describeUse(context, use) })).index;
  return {
    attributes: unlessEmpty([...holder.attributeUses.values()].map(indexOf)),
    attributeGroups: unlessEmpty(holder.attributeGroups?.map((group) => inventory.refOf(group))),
    attributeWildcard: holder.attributeWildcard && describeWildcard(context, holder.attributeWildcard),
  };
}

function describeUse({ inventory }: PageContext, use: AttributeUse): AttributeUseData {
  const { declaration, required, valueConstraint } = use;
  return {
    attribute: inventory.refOf(declaration),
    required: required || undefined,
    ...describeValueConstraint(valueConstraint),
    definedIn: inventory.ownerOf(use),
    documentation: declaration.scope === "global" ? documentationOf(use) : undefined,
  };
}

export function describeValueConstraint(constraint: ValueConstraint | undefined): ValueConstraintData {
  return constraint ? { [constraint.variety]: constraint.lexical } : {};
}
