// Turns the object model, which is a cyclic graph, into the plain data that `buildModel` returns and `--format json`
// prints. docs/model.md describes the fields for users.
import { describeType } from "../datatypes/index.js";
import { leavesOf, openContentOf, type TypeDefinition, typeLabel } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import { heldAlternativesOf } from "./alternatives.js";
import type { Cure, ModelGraph, ModelProperty, ModelType, PropertyKind, TaggedElement } from "./model.js";
import { textTypeOf, typeText } from "./value-types.js";

export interface ObjectModel {
  readonly types: readonly TypeOutline[];
  readonly roots: readonly MemberOutline[];
}

export interface TypeOutline {
  readonly name: string;
  readonly kind: ModelType["kind"];
  /** Null for an anonymous type and for a group. */
  readonly xmlName: string | null;
  readonly base: string | null;
  /** Present with `base`. An extension lists only the properties that it adds or replaces. A restriction lists all. */
  readonly derivation?: "extension" | "restriction";
  readonly abstract?: true;
  readonly properties: readonly PropertyOutline[];
  /** XSD 1.1: where the children of open content may stand. */
  readonly openContent?: "interleave" | "suffix";
  /** XSD 1.1: the tests of its assertions, inherited ones included. */
  readonly assertions?: readonly string[];
  /** For a simple type: its values, as TypeScript writes them. */
  readonly type?: string;
}

export interface PropertyOutline {
  readonly name: string;
  readonly kind: PropertyKind;
  /** `{namespace}local`, or `local` in no namespace. */
  readonly xmlNames: readonly string[];
  /** The type of one item. */
  readonly type: string;
  readonly min: number;
  readonly max: number | "unbounded";
  /** The schema's name for the type, such as `xs:date`. Absent where the items have different types. */
  readonly xmlType?: string;
  readonly nillable?: true;
  /** Present where each item is a `{ name, value }` that says which of these elements it is. */
  readonly members?: readonly MemberOutline[];
  /** XSD 1.1: present where the attributes of the one element choose its type. `type` is then their union. */
  readonly alternatives?: readonly AlternativeOutline[];
  /** Present on a list that holds different elements, which most binders leave untyped. */
  readonly untyped?: Cure;
  /** In a model for xjc: the type of the whole field, such as `List<JAXBElement<String>>`. */
  readonly javaType?: string;
  /** In a relaxed model for xjc: the methods that give typed access to each element of an untyped list. */
  readonly views?: readonly (MemberOutline & { readonly getter: string; readonly adder?: string })[];
}

export interface MemberOutline {
  /** The `name` in the `{ name, value }` of this element. */
  readonly name: string;
  readonly xmlName: string;
  readonly type: string;
  readonly alternatives?: readonly AlternativeOutline[];
}

export interface AlternativeOutline {
  /** Null for the type that applies where no test is true. */
  readonly test: string | null;
  readonly type: string;
}

export function outlineModel(model: ModelGraph): ObjectModel {
  return { types: model.types.map((type) => outlineType(type, model)), roots: model.roots.map(outlineMember) };
}

function outlineType(type: ModelType, { cureOf }: ModelGraph): TypeOutline {
  const { name, kind, xmlName, base } = type;
  const head = { name, kind, xmlName: xmlName ? nameKey(xmlName) : null, base: base?.name ?? null };
  const tests = assertionsOf(type);
  const assertions = tests.length > 0 && { assertions: tests };
  if (type.kind === "simple") return { ...head, properties: [], type: typeText(type.value), ...assertions };
  const openContent = type.openContent && openContentOf(type.definition)?.mode;
  const own = type.properties.filter(({ owner }) => owner === type);
  return {
    ...head,
    ...(base && { derivation: type.definition.derivation }),
    ...(kind === "complex" && type.definition.abstract && { abstract: true }),
    properties: own.map((property) => outlineProperty(property, cureOf(property))),
    ...(openContent && { openContent }),
    ...assertions,
  };
}

function assertionsOf(type: ModelType): string[] {
  if (type.kind === "simple") return type.definition.facets.assertions?.map(({ spec }) => spec.value) ?? [];
  return (type.kind === "complex" && type.definition.assertions?.map(({ test }) => test.text)) || [];
}

function outlineProperty(property: ModelProperty, untyped: Cure | undefined): PropertyOutline {
  const { name, kind, min, max, type, members } = property;
  const definition = definitionOf(property);
  return {
    name,
    kind,
    xmlNames: xmlNamesOf(property),
    type: itemText(property),
    min,
    max: max === Infinity ? "unbounded" : max,
    ...(definition && { xmlType: definition.kind === "simple" ? describeType(definition) : typeLabel(definition) }),
    ...(members.some(({ declaration }) => declaration.nillable) && { nillable: true }),
    ...(!type && members.length > 0 && { members: members.map(outlineMember) }),
    ...(type && members.length > 0 && outlineAlternatives(members[0])),
    ...(untyped && { untyped }),
  };
}

function outlineMember(member: TaggedElement): MemberOutline {
  const { tag, declaration } = member;
  return {
    name: tag,
    xmlName: nameKey(declaration.name),
    type: unionOf(typeTextsOf(member)),
    ...outlineAlternatives(member),
  };
}

function outlineAlternatives({ alternatives }: TaggedElement): Pick<MemberOutline, "alternatives"> {
  if (!alternatives) return {};
  return { alternatives: alternatives.map(({ test = null, type }) => ({ test, type: typeText(type) })) };
}

function typeTextsOf(member: TaggedElement): string[] {
  return (heldAlternativesOf(member) ?? [member]).map(({ type }) => typeText(type));
}

function unionOf(texts: readonly string[]): string {
  return [...new Set(texts)].join(" | ") || "never";
}

/** The schema type of a property's items, unless they have several, or an anonymous complex type. */
function definitionOf(property: ModelProperty): TypeDefinition | undefined {
  const definition = textTypeOf(property) ?? (property.type && property.members.at(0)?.declaration.type);
  return definition?.kind === "simple" || definition?.name ? definition : undefined;
}

function xmlNamesOf({ kind, use, members, particles }: ModelProperty): string[] {
  if (use) return [nameKey(use.declaration.name)];
  if (kind !== "group") return members.map(({ declaration }) => nameKey(declaration.name));
  const terms = particles.flatMap(leavesOf).map(({ term }) => term);
  return [...new Set(terms.flatMap((term) => (term.kind === "element" ? nameKey(term.name) : [])))];
}

/** The type of one item, as TypeScript writes it. */
function itemText({ kind, type, members, wildcards }: ModelProperty): string {
  if (type && members.length === 0) return typeText(type);
  if (type) return unionOf(typeTextsOf(members[0]));
  if (kind === "anyAttribute") return "AnyAttribute";
  const text = kind === "mixed" ? ["string"] : [];
  return unionOf([...text, ...members.flatMap(typeTextsOf), ...(wildcards.length > 0 ? ["AnyElement"] : [])]);
}
