// One component as page data: what all components have, and what elements, attributes and groups add.

import { type ElementDeclaration, headsOf, intendedXsiTypesFor, isBuiltin } from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import { unlessEmpty } from "../support/lists.js";
import type { PageContext } from "./context.js";
import { describeGroup } from "./describe-content.js";
import {
  describeAttributes,
  describeComplexType,
  describeSimpleType,
  describeValueConstraint,
} from "./describe-types.js";
import { documentationOf } from "./documentation.js";
import { describeExample } from "./examples.js";
import type { Component } from "./inventory.js";
import type { ComponentData, ComponentHeader, ElementData, UsageData } from "./page-data.js";

export function describeComponent(context: PageContext, component: Component): ComponentData {
  return { ...describeBody(context, component), ...describeHeader(context, component) };
}

function describeBody(context: PageContext, component: Component): ComponentData {
  if ("group" in component) return { kind: "group", content: describeGroup(context, component.group) };
  if (!("kind" in component)) return { kind: "attribute-group", ...describeAttributes(context, component) };
  switch (component.kind) {
    case "element":
      return describeElement(context, component);
    case "attribute": {
      const type = context.inventory.refOf(component.type);
      return { kind: "attribute", type, ...describeValueConstraint(component.valueConstraint) };
    }
    case "simple":
      return describeSimpleType(context, component);
    case "complex":
      return describeComplexType(context, component);
  }
}

function describeHeader(context: PageContext, component: Component): ComponentHeader {
  const { inventory, names, sources } = context;
  const { name, source } = component;
  return {
    name: name && names.write(name),
    namespace: name && names.namespaceOf(name),
    owner: inventory.ownerOf(component),
    documentation: documentationOf(component),
    source: sources.spanOf(source),
    flags: unlessEmpty(flagsOf(component)),
    usage: describeUsage(context, component),
  };
}

function flagsOf(component: Component): string[] {
  const flags: string[] = [];
  if ("derivation" in component && isBuiltin(component)) flags.push("built in");
  if ("abstract" in component && component.abstract) flags.push("abstract");
  if ("nillable" in component && component.nillable) flags.push("nillable");
  if ("inheritable" in component && component.inheritable) flags.push("inheritable");
  if ("block" in component && component.block.size > 0) flags.push(`blocks ${listOf([...component.block], "and")}`);
  if ("final" in component && component.final?.size) flags.push(`final for ${listOf([...component.final], "and")}`);
  if (component.unresolved) flags.push(`needs ${component.unresolved.label}, which is not defined`);
  return flags;
}

function describeUsage({ inventory, usage }: PageContext, component: Component): UsageData | undefined {
  const tally = usage?.tallies.get(inventory.refOf(component));
  if (!tally) return undefined;

  return { occurrences: tally.occurrences, documents: tally.documents, having: Object.fromEntries(tally.having) };
}

function describeElement({ inventory, names }: PageContext, element: ElementDeclaration): ElementData {
  const { type, typeTable, identityConstraints } = element;
  const refsOf = (components: readonly Component[]) => unlessEmpty(components.map((each) => inventory.refOf(each)));
  const constraints = identityConstraints.map(({ category, name, selector, fields, referencedKey }) => ({
    category,
    name: names.write(name),
    selector: selector.text,
    fields: fields.map(({ text }) => text),
    refersTo: referencedKey && names.write(referencedKey.name),
  }));
  return {
    kind: "element",
    type: inventory.refOf(type),
    ...describeValueConstraint(element.valueConstraint),
    heads: refsOf(headsOf(element)),
    substitutes: refsOf(element.substitutes),
    xsiTypes: refsOf(intendedXsiTypesFor(inventory.schema, element)),
    alternatives: typeTable && [
      ...typeTable.alternatives.map((each) => ({ test: each.test.text, type: inventory.refOf(each.type) })),
      { type: inventory.refOf(typeTable.defaultType) },
    ],
    identityConstraints: unlessEmpty(constraints),
    ...describeExample(inventory.schema, element),
  };
}
