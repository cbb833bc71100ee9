// The edits for an attribute that is missing, not declared, or has a value that its type refuses.
import { attributeSlot, type ComplexType, type TypeDefinition, usesOf, xsiAttributeType } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import type { XmlName } from "../../xml/events.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { builtinForValues } from "./new-values.js";
import {
  bodyOf,
  CannotEdit,
  childNamed,
  type Misfit,
  type SourceEdits,
  type Widening,
  withoutPrefix,
} from "./source-edits.js";
import { nameDefinition, retype, siteOf, widenToAnyType } from "./type-site.js";
import { type Round, type Visit, visitsOf } from "./visits.js";
import { valueMisfit } from "./widen-value.js";

export function attributeMisfit(visit: Visit, round: Round): Misfit | undefined {
  const { element, type } = visit;
  const { at, scope, attributes } = element;
  const tag = `<${element.name.local}>`;
  for (const { name, value } of attributes) {
    if (name.namespace === XSI_NAMESPACE && xsiAttributeType(name.local)) continue;
    const label = `@${name.local} of ${tag}`;
    const others = () => valuesOf(name, visit, round);
    const slot = attributeSlot(round.schema, type, name);
    if (!slot)
      return { at, problem: `${label} is not declared`, widenings: allowAttribute(name, others(), visit, round) };
    const site = { elements: [slot.declaration?.source], attribute: "type" };
    const constrained = [slot.use?.source, slot.declaration?.source];
    const misfit = valueMisfit(
      { label, type: slot.type, constraint: slot.constraint, site, constrained },
      { at, value, scope },
      others,
    );
    if (misfit) return misfit;
  }
  for (const [key, { required, declaration, source: near }] of usesOf(type)) {
    if (!required || attributes.some(({ name }) => name.key === key)) continue;
    const label = `@${declaration.name.local} of ${tag}`;
    const apply = (source: SourceEdits): void => source.set(near, "use", undefined);
    return {
      at,
      problem: `${label} is missing`,
      widenings: [{ description: `${label} is now optional`, near, apply }],
    };
  }
  return undefined;
}

/** All the values that an attribute has on the elements that share a declaration or a complex type with this one. */
function valuesOf(name: XmlName, { declaration, type }: Visit, round: Round): string[] {
  return [...visitsOf(round)]
    .filter((other) => other.declaration === declaration || (type.kind === "complex" && other.type === type))
    .flatMap(({ element }) =>
      element.attributes.filter((attribute) => attribute.name === name).map(({ value }) => value),
    );
}

function* allowAttribute(
  name: XmlName,
  values: readonly string[],
  visit: Visit,
  { schema, options }: Round,
): Generator<Widening> {
  const { type, element, declaration } = visit;
  const toAnyType = widenToAnyType(visit, schema);
  if (toAnyType) yield toAnyType;
  const tag = `<${element.name.local}>`;
  const near = type.kind === "complex" ? type.source : declaration.source;
  const description = `${tag} may now have @${name.local}`;
  const body = type.kind === "complex" ? bodyOf(type.source) : undefined;
  const prohibited = body && childElements(body).find((child) => isProhibition(child, name));
  if (prohibited) yield { description, near, apply: (source) => source.set(prohibited, "use", undefined) };

  const add = (make: (source: SourceEdits, near: XmlElement) => XmlElement) => (source: SourceEdits) => {
    if (body) source.insert(make(source, body), body, ["anyAttribute", "assert"]);
    else extendSimpleType(source, visit, (holder) => make(source, holder));
  };
  if (name.namespace !== "" && schema.attributes.has(name.key)) {
    yield {
      description,
      near,
      apply: add((source, at) => source.xs(at, "attribute", { ref: source.refer(at, name) })),
    };
  }
  const local = options.datatypes === false ? "string" : builtinForValues(values, name.key);
  const declare = (source: SourceEdits, at: XmlElement): XmlElement => {
    const form = source.formFor(at, "attribute", name.namespace);
    return source.xs(at, "attribute", {
      name: name.local,
      type: source.referToBuiltin(at, local),
      form,
    });
  };
  yield { description: `${description}, an xs:${local}`, near, apply: add(declare) };

  // An attribute in another namespace can only be left to a wildcard.
  const anyAttribute = `${tag} may now have any attribute in the namespace ${name.namespace}`;
  const wildcard = childNamed(body, "anyAttribute");
  if (wildcard)
    yield { description: anyAttribute, near, apply: (source) => widenWildcard(source, wildcard, type, name) };
  else {
    const attributes = { namespace: name.namespace || "##local", processContents: "lax" };
    yield { description: anyAttribute, near, apply: add((source, at) => source.xs(at, "anyAttribute", attributes)) };
  }
}

function isProhibition(child: XmlElement, { local }: XmlName): boolean {
  const name = attributeValue(child, "name") ?? withoutPrefix(attributeValue(child, "ref") ?? "");
  return child.local === "attribute" && attributeValue(child, "use") === "prohibited" && name === local;
}

function widenWildcard(source: SourceEdits, wildcard: XmlElement, type: TypeDefinition, { namespace }: XmlName): void {
  const { constraint, processContents } = (type as ComplexType).attributeWildcard ?? {};
  if (!constraint) throw new CannotEdit();
  if (processContents === "strict") source.set(wildcard, "processContents", "lax");
  if (constraint.namespaces.includes(namespace) === (constraint.variety === "only")) return;
  const listed = `${attributeValue(wildcard, "namespace")} ${namespace || "##local"}`.trim();
  source.set(wildcard, "namespace", constraint.variety === "only" ? listed : "##any");
}

/** Gives an element of a simple type a complex type with the same text, and with the attribute that `make` builds. */
function extendSimpleType(source: SourceEdits, visit: Visit, make: (near: XmlElement) => XmlElement): void {
  retype(source, siteOf(visit), (near, formerType) => {
    const former = formerType();
    const base = typeof former === "string" ? former : nameDefinition(source, near, former);
    const extension = source.xs(near, "extension", { base }, [make(near)]);
    return source.xs(near, "complexType", {}, [source.xs(near, "simpleContent", {}, [extension])]);
  });
}
