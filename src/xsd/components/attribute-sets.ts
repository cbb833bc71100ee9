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
import { type BuildContext, trackErrors, withDocumentDefaults } from "./context.js";
import { findDefinition, resolve } from "./resolve.js";
import { referencedName, type XsdDefinition } from "./symbol-tables.js";
import { buildWildcard } from "./wildcards.js";

/** The spec has the same three constraints for an attribute group and for a type, under different names. */
const GROUP_CODES = { duplicate: "ag-props-correct.2", ids: "ag-props-correct.3", wildcard: "src-attribute_group.2" };
const TYPE_CODES = { duplicate: "ct-props-correct.4", ids: "ct-props-correct.5", wildcard: "src-ct.4" };
type ErrorCodes = typeof TYPE_CODES;

export function buildAttributeGroup(context: BuildContext, node: XsdNode, name: QName): AttributeGroupDefinition {
  const lacking = new Set<XsdDefinition>();
  const group = trackErrors(context, node, () => {
    const { set } = statedAttributes(context, node, GROUP_CODES, lacking);
    checkOneId(context.problems, node, set.attributeUses, GROUP_CODES.ids);
    return { name, ...set, documentation: node.documentation, source: node.source };
  });
  finishCircularGroups(context, group, lacking);
  return group;
}

/**
 * XSD 1.1 §3.6.2.1: groups that refer to each other in a circle all get the attributes of the whole circle. A group is
 * built without those that are not built yet, and each of them is added as it comes.
 * @param lacking the groups that `built` reaches, and that are not built yet
 */
function finishCircularGroups(
  context: BuildContext,
  built: AttributeGroupDefinition,
  lacking: Set<XsdDefinition>,
): void {
  const { unfinishedGroups, definition } = context;
  lacking.delete(definition);
  for (const [group, awaited] of unfinishedGroups) {
    if (!awaited.delete(definition)) continue;
    // `built` reaches this group too, so it already has the group's own attributes and wildcard.
    group.attributeUses = new Map([...group.attributeUses, ...built.attributeUses]);
    const wildcards = [group, built].flatMap(({ attributeWildcard }) => attributeWildcard ?? []);
    group.attributeWildcard = intersectWildcards(context.problems, definition.node, wildcards, GROUP_CODES.wildcard);
    for (const other of lacking) awaited.add(other);
    if (awaited.size === 0) unfinishedGroups.delete(group);
  }
  if (lacking.size > 0) unfinishedGroups.set(built, lacking);
}

/**
 * The attributes that the children of `node` state, together with those that the type inherits from `base`.
 * @param withDefaults whether the `defaultAttributes` of the schema document apply
 */
export function buildTypeAttributes(
  context: BuildContext,
  node: XsdNode,
  base: AllowedAttributes | undefined,
  derivation: Derivation,
  withDefaults: boolean,
): AllowedAttributes {
  const defaults = withDefaults ? defaultAttributes(context) : undefined;
  const { set: own, prohibited } = statedAttributes(context, node, TYPE_CODES, new Set(), defaults);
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

function defaultAttributes(context: BuildContext): AttributeGroupDefinition | undefined {
  const document = withDocumentDefaults(context);
  const { root } = document.file;
  return root.attributes.defaultAttributes === undefined
    ? undefined
    : resolve(document, root, "defaultAttributes", "attributeGroup");
}

/** The attribute group that `node` refers to. One that is not built yet, being in a circle, goes to `lacking`. */
function referencedGroup(
  context: BuildContext,
  node: XsdNode,
  lacking: Set<XsdDefinition>,
): AttributeGroupDefinition | undefined {
  const { version, definitions, definition, file, unfinishedGroups } = context;
  const { ref } = node.attributes;
  if (version === "1.1" && ref !== undefined && definition.space === "attributeGroup") {
    const target = findDefinition(definitions, definition, node, "attributeGroup", referencedName(file, node, ref));
    if (target && !target.component) {
      lacking.add(target);
      return undefined;
    }
  }
  const group = resolve(context, node, "ref", "attributeGroup");
  for (const awaited of (group && unfinishedGroups.get(group)) ?? []) lacking.add(awaited);
  return group;
}

function statedAttributes(
  context: BuildContext,
  node: XsdNode,
  codes: ErrorCodes,
  lacking: Set<XsdDefinition>,
  defaults?: AttributeGroupDefinition,
): { set: AllowedAttributes; prohibited: string[] } {
  const attributeUses = new Map<string, AttributeUse>();
  const attributeGroups: AttributeGroupDefinition[] = [];
  const prohibited: string[] = [];
  const wildcards: Wildcard[] = [];
  const addGroup = (group: AttributeGroupDefinition | undefined, at: SourceRange): void => {
    if (!group) return;
    attributeGroups.push(group);
    for (const [key, use] of group.attributeUses) addUse(context, attributeUses, key, use, at, codes);
    if (group.attributeWildcard) wildcards.push(group.attributeWildcard);
  };
  for (const child of node.children) {
    if (child.tag === "attribute") {
      const use = buildAttributeUse(context, child);
      if (!use) continue;
      const key = nameKey(use.declaration.name);
      if (child.attributes.use === "prohibited") prohibited.push(key);
      else addUse(context, attributeUses, key, use, child.source, codes);
    } else if (child.tag === "attributeGroup") {
      addGroup(referencedGroup(context, child, lacking), child.source);
    } else if (child.tag === "anyAttribute") {
      // The intersection takes its processContents from the first wildcard, which must be this one if there is one.
      wildcards.unshift(buildWildcard(context, child));
    }
  }
  addGroup(defaults, node.source);
  const attributeWildcard = intersectWildcards(context.problems, node, wildcards, codes.wildcard);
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
  if (problems.version === "1.1") return;
  const ids: string[] = [];
  for (const { declaration } of uses.values()) if (isIdType(declaration.type)) ids.push(declaration.name.local);
  if (ids.length < 2) return;
  problems.error(node.source, code, `only one attribute may be an ID, but both ${ids[0]} and ${ids[1]} are`);
}

/** Part 1 §3.10.6, cos-aw-intersect: the wildcards of a type and of its attribute groups must all allow a name. */
function intersectWildcards(
  problems: Problems,
  node: XsdNode,
  wildcards: readonly Wildcard[],
  code: string,
): Wildcard | undefined {
  if (wildcards.length < 2) return wildcards.at(0);
  const constraint = wildcards.map((wildcard) => wildcard.constraint).reduce((a, b) => wildcardIntersection(a, b));
  if (problems.version === "1.0" && !isExpressibleIn10(constraint)) {
    const message = "the attribute wildcards here have an intersection that XSD 1.0 cannot express";
    problems.error(node.source, code, message);
  }
  return { ...wildcards[0], constraint };
}

/** Part 1 §3.10.6, cos-aw-union: an extension allows what its own wildcard or its base's does. */
function uniteWildcards(problems: Problems, node: XsdNode, own: Wildcard, inherited: Wildcard): Wildcard {
  const constraint = wildcardUnion(own.constraint, inherited.constraint);
  if (problems.version === "1.0" && !isExpressibleIn10(constraint)) {
    const message = "this attribute wildcard and the base's have a union that XSD 1.0 cannot express";
    problems.error(node.source, "src-ct.5", message);
  }
  return { ...own, constraint };
}
