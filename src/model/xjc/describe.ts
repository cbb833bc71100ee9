// Puts the clashes and other faults of a model into words, as warnings that point into the schema.
import { leavesOf, typeLabel } from "../../schema/index.js";
import { type Diagnostic, listOf, locationOf, quote, startOf, warningAt } from "../../support/diagnostic.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import type { Clash } from "./clashes.js";
import { type Customisation, childOfKind, flagOf, statedName } from "./customisations.js";
import type { JavaClass, JavaElement, JavaField, JavaModel } from "./java-model.js";
import { isJavaIdentifier } from "./java-names.js";

/** What a field stands for in the XML. */
export function fieldLabel({ kind, use, members, hasWildcard, path }: JavaField): string {
  if (use) return `@${use.declaration.name.namespace === XML_NAMESPACE ? "xml:" : ""}${use.declaration.name.local}`;
  if (kind === "anyAttribute") return "the attribute wildcard";
  if (kind !== "elements") return kind === "text" ? "the text" : "the content";
  if (members.length === 0) return "the wildcard";
  const names = members.map(elementLabel);
  if (path.at(-1)?.term.kind === "element") return names[0];
  return `the group of ${listOf([...names, ...(hasWildcard ? ["a wildcard"] : [])], "and", 3)}`;
}

export function elementLabel({ declaration }: JavaElement): string {
  return `<${declaration.name.local}>`;
}

export function classLabel({ element, definition }: JavaClass): string {
  if (element) return `<${element.name.local}>`;
  const name = statedName(definition.source);
  return name === undefined ? `the type of <${statedName(definition.source?.parent)}>` : `the type ${name}`;
}

/** What is wrong, without its effect. */
export function describeClash(clash: Clash): string {
  switch (clash.kind) {
    case "field": {
      const { field, other } = clash;
      const where = `in ${field.owner.simpleName}`;
      if (!other) return `${where}, ${fieldLabel(field)} gives no Java name`;
      const first = fieldLabel(other) + (other.owner === field.owner ? "" : ` of ${other.owner.simpleName}`);
      return `${where}, ${first} and ${fieldLabel(field)} would both be the field ${field.name}`;
    }
    case "element": {
      const { field, other, name } = clash;
      const subject = name ? `<${name.local}> would be in two fields` : "two fields would have a wildcard";
      return `in ${field.owner.simpleName}, ${subject}, ${other.name} and ${field.name}`;
    }
    case "class": {
      const { class: own, other } = clash;
      if (!other) return `${classLabel(own)} would be the class ${quote(own.simpleName)}, a name that it cannot have`;
      if (other.outer !== own.outer) return `${classLabel(own)} would be ${own.name}, inside a class of the same name`;
      const both = `${classLabel(other)} and ${classLabel(own)}`;
      if (other.name === own.name) return `${both} would both be the class ${own.name}`;
      return `${both} would be the classes ${other.simpleName} and ${own.simpleName}, which differ only in case`;
    }
    case "class-factory":
      return `${clash.other.name} and ${clash.class.name} would both have the method create${clash.class.factoryName}`;
    case "element-factory": {
      const { element, other } = clash;
      return `${elementLabel(other)} and ${elementLabel(element)} would both have the method create${element.factory?.name}`;
    }
    case "constant": {
      const { definition, constants } = clash.enumeration;
      const names = [...constants.values()];
      const faulty = [...constants].filter(([, name], at) => !isJavaIdentifier(name) || names.indexOf(name) < at);
      const values = faulty.map(([value]) => quote(value));
      return `in ${typeLabel(definition)}, no constant can be named after ${listOf(values, "or", 3)}`;
    }
    case "extension":
      return `${classLabel(clash.class)} extends a restriction with names that the restriction's bases allow`;
  }
}

function effectOf(clash: Clash): string {
  if (clash.kind === "element") return "so xjc refuses it, or its classes put all such children in one of them";
  if (clash.kind === "field" && clash.other && clash.other.property !== clash.field.property) {
    if (clash.other.owner !== clash.field.owner) return "so one hides the other";
  }
  if (clash.kind === "class" && clash.other && !clash.class.outer && clash.other.name !== clash.class.name) {
    return "and xjc refuses that on macOS and Windows";
  }
  return "so the classes cannot be built";
}

function sourceOf(clash: Clash): XmlElement | undefined {
  if ("field" in clash) return clash.field.source ?? clash.other?.source ?? clash.field.owner.source;
  if ("class" in clash) return clash.class.source;
  return clash.kind === "constant" ? clash.enumeration.definition.source : clash.element.declaration.source;
}

export function warningOn(source: XmlElement | undefined, code: string, message: string, hint?: string): Diagnostic {
  return warningAt(locationOf(source ?? startOf("")), code, message, hint);
}

export function clashWarning(clash: Clash, hint: string | undefined): Diagnostic {
  return warningOn(sourceOf(clash), "xjc-clash", `${describeClash(clash)}, ${effectOf(clash)}`, hint);
}

/** The global bindings that change xjc's rules in ways that the model does not follow. */
export function unmodelledBindings(global: Customisation | undefined): string[] {
  return [
    ...["simple", "treatRestrictionLikeNewType"]
      .filter((kind) => childOfKind(global, kind))
      .map((kind) => `xjc:${kind}`),
    ...(flagOf(global, "mapSimpleTypeDef") ? ["mapSimpleTypeDef"] : []),
  ];
}

/** The faults that are no clash: children that get no field, and bindings that the model does not follow. */
export function otherWarnings({ classes, customisations: { global } }: JavaModel): Diagnostic[] {
  const unmodelled = unmodelledBindings(global);
  if (unmodelled.length > 0) {
    const message = `xmlkit does not follow ${listOf(unmodelled, "and")}, so xjc's classes may differ from its model`;
    return [warningOn(global?.source, "xjc-unmodelled", message)];
  }
  return classes.flatMap((each) => {
    const held = new Set<string>();
    for (let at = each.base; at && each.droppedParticle; at = at.base) {
      for (const member of at.fields.flatMap(({ members }) => members)) held.add(elementLabel(member));
      if (at.fields.some(({ hasWildcard }) => hasWildcard)) return [];
    }
    const names = (each.droppedParticle ? leavesOf(each.droppedParticle) : []).map(({ term }) =>
      term.kind === "element" ? `<${term.name.local}>` : "its wildcard",
    );
    const lost = [...new Set(names)].filter((name) => !held.has(name));
    if (lost.length === 0) return [];
    const message = `xjc gives ${each.simpleName} no field for ${listOf(lost, "or", 3)}, because its base has all its content in one`;
    return [warningOn(each.source, "xjc-dropped", message, "its classes skip such children when they read")];
  });
}
