// Simple types from their descriptors, and their values to and from text.
import { deriveList, deriveParsedRestriction, deriveUnion } from "../datatypes/derive.js";
import type { PatternNode } from "../datatypes/pattern/parse.js";
import { type Fault, readValue } from "../datatypes/read-value.js";
import type { FacetName, FacetSpec, SimpleType, ValueContext } from "../datatypes/simple-type.js";
import type { Value } from "../datatypes/value.js";
import { listOf, quote } from "../support/diagnostic.js";
import type { CharacterSet, LiteralDescriptor, PatternDescriptor, SimpleDescriptor } from "./descriptor.js";
import type { QName } from "./types.js";

export function buildSimpleType(
  { restricts = "", listOf: item, unionOf, facets = [], enumeration = [] }: SimpleDescriptor,
  find: (key: string) => SimpleType,
  sets: readonly CharacterSet[],
): SimpleType {
  if (item) return deriveList(find(item));
  if (unionOf) return deriveUnion(unionOf.map(find));
  const toTree = (node: PatternDescriptor): PatternNode => {
    if (typeof node === "number") return { kind: "set", set: sets[node] };
    if (node[0] === "repeat") return { kind: node[0], item: toTree(node[1]), min: node[2], max: bound(node[3]) };
    const [kind, ...items] = node;
    return { kind, items: items.map(toTree) };
  };
  const specs = facets.map(([name, value]) => toSpec(name, value));
  const patterns = facets.flatMap(([, , tree], i) =>
    tree === undefined ? [] : { value: toTree(tree), spec: specs[i] },
  );
  const all = specs.concat(enumeration.map((value) => toSpec("enumeration", value)));
  return deriveParsedRestriction(find(restricts), all, patterns);
}

export function bound(max: number): number {
  return max < 0 ? Infinity : max;
}

function toSpec(name: string, literal: LiteralDescriptor): FacetSpec {
  const [value, ...bindings] = typeof literal === "string" ? [literal] : literal;
  return { name: name as FacetName, value, context: { resolvePrefix: (prefix) => new Map(bindings).get(prefix) } };
}

export function readLiteral(type: SimpleType, literal: LiteralDescriptor): Value | Fault {
  const { value, context } = toSpec("", literal);
  return readValue(type, value, context as ValueContext);
}

/** Shorter than the validator's wording, which would take a tenth of the runtime's size. */
export function explain(fault: Fault): [code: string, reason: string] {
  if (fault.rule === "item") return explain(fault.cause);
  const { rule, type, text } = fault;
  const refuse = (code: string, words: string): [string, string] => [`cvc-${code}-valid`, `${quote(text)} ${words}`];
  if (rule === "union") return refuse("datatype", "fits no member of the union");
  if (rule === "form" || rule === "entity") return refuse("datatype", `is not a valid xs:${type.builtin}`);
  if (rule === "enumeration") {
    const allowed = [...(type.facets[rule]?.values() ?? [])].map(({ value }) => quote(value.text));
    return refuse(rule, `is not allowed; expected ${listOf(allowed)}`);
  }
  const spec = fault.rule === "pattern" ? fault.pattern.specs[0] : type.facets[fault.rule as "length"]?.spec;
  return refuse(rule, `breaks the facet ${rule} ${spec?.value}`);
}

/** How many spellings `spell` knows. A union may take the first for another of its members. */
export const SPELLINGS = 4;

export function spell(value: unknown, spelling: number, qualify: (name: QName) => string): string {
  if (Array.isArray(value)) return value.map((item) => spell(item, spelling, qualify)).join(" ");
  if (isObject(value) && "local" in value) return qualify(value as unknown as QName);
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return `${spelling ? Number(value) : value}`;
  const text = Object.is(value, -0) ? "-0" : String(value).replace("Infinity", "INF");
  return [text, `+${text}`, `${text}E0`, `${text}.0`][spelling];
}

/** Whether text that was read back gives the value that it was made from. White space in a string may collapse. */
export function isSame(read: unknown, given: unknown, exactly?: boolean): boolean {
  if (Array.isArray(read)) {
    return (
      Array.isArray(given) && given.length === read.length && read.every((item, i) => isSame(item, given[i], true))
    );
  }
  if (isObject(read)) return isObject(given) && read.local === given.local && read.namespace === given.namespace;
  return (
    read === given || Object.is(read, given) || (!exactly && typeof read === "string" && typeof given === "string")
  );
}

/** An object of the model. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}
