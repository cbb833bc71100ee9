// Makes lists, unions and restrictions. The definitions are taken to be legal; checked-derivation.ts checks a user's.
import type { Mutable } from "../support/mutable.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { type Facet, type Facets, isBoundFacet, type PatternFacet, TIMEZONE_RULES } from "./facets.js";
import { readAtom } from "./lexical.js";
import { PatternError, type PatternNode, parsePattern } from "./pattern/parse.js";
import { type Fault, isValid, readValue } from "./read-value.js";
import type { FacetSpec, SimpleType, SimpleTypeHeader, XsdVersion } from "./simple-type.js";
import { type Value, valueKey } from "./value.js";
import { applyWhiteSpace, WHITE_SPACES, type WhiteSpace } from "./white-space.js";

/**
 * Receives a facet whose value cannot be read. That facet is then left out of the type, unless
 * `nearestAccepting` finds a place for it.
 */
export type OnUnreadable = (spec: FacetSpec, cause?: Fault | PatternError) => void;

/** The facets of a type that restricts nothing: only a whiteSpace rule. */
export function initialFacets(value: WhiteSpace, fixed: boolean): Facets {
  return { whiteSpace: { value, spec: { name: "whiteSpace", value, fixed } }, patterns: [] };
}

/** Every type is made here, with its fields in one order, so that the JavaScript engine sees a single object layout. */
export function defineType(
  header: SimpleTypeHeader,
  body: Omit<SimpleType, keyof SimpleTypeHeader | "kind">,
): SimpleType {
  const { name, final, documentation, source, unresolved } = header;
  const { xsdVersion, variety, derivation, base, builtin, primitive, itemType, memberTypes, declaredFacets, facets } =
    body;
  return {
    kind: "simple",
    name,
    final,
    documentation,
    source,
    unresolved,
    xsdVersion,
    variety,
    derivation,
    base,
    builtin,
    primitive,
    itemType,
    memberTypes,
    declaredFacets,
    facets,
  };
}

export const ANY_SIMPLE_TYPE: SimpleType = defineType(
  { name: { namespace: XSD_NAMESPACE, local: "anySimpleType" } },
  {
    xsdVersion: "1.0",
    builtin: "anySimpleType",
    primitive: undefined,
    itemType: undefined,
    memberTypes: [],
    declaredFacets: [],
    variety: "any",
    derivation: "restriction",
    base: undefined,
    facets: initialFacets("preserve", false),
  },
);

/** What a list or a union starts from: the fields of xs:anySimpleType, which is also its base. */
const NO_RESTRICTION = { ...ANY_SIMPLE_TYPE, base: ANY_SIMPLE_TYPE };

export function deriveList(itemType: SimpleType, header: SimpleTypeHeader = {}): SimpleType {
  const facets = initialFacets("collapse", true);
  const { xsdVersion } = itemType;
  return defineType(header, { ...NO_RESTRICTION, xsdVersion, variety: "list", derivation: "list", itemType, facets });
}

export function deriveUnion(memberTypes: readonly SimpleType[], header: SimpleTypeHeader = {}): SimpleType {
  const xsdVersion = memberTypes.some((member) => member.xsdVersion === "1.1") ? "1.1" : "1.0";
  return defineType(header, { ...NO_RESTRICTION, xsdVersion, variety: "union", derivation: "union", memberTypes });
}

/** Restricts a type. Without `onUnreadable`, a malformed pattern throws PatternError. */
export function deriveRestriction(
  base: SimpleType,
  declaredFacets: readonly FacetSpec[],
  header: SimpleTypeHeader = {},
  onUnreadable?: OnUnreadable,
): SimpleType {
  const facets = declaredFacets.length === 0 ? base.facets : narrow(base, declaredFacets, onUnreadable);
  return defineType(header, { ...base, derivation: "restriction", base, declaredFacets, facets });
}

/** The facets of the base, with the values of `specs` read and laid over them. */
function narrow(base: SimpleType, specs: readonly FacetSpec[], onUnreadable?: OnUnreadable): Facets {
  const origin = nearestAccepting(base, specs);
  const facets: Mutable<Facets> = { ...origin.facets };
  const pattern = readPatterns(specs, base.xsdVersion, onUnreadable);
  const enumeration = new Map<string, Facet<Value>>();
  for (const spec of specs) {
    const { name } = spec;
    if (name === "enumeration") {
      const inBase = readValue(base, spec.value, spec.context);
      if (inBase.kind === "fault") onUnreadable?.(spec, inBase);
      const value = origin === base ? inBase : readValue(origin, spec.value, spec.context);
      if (value.kind !== "fault" && !enumeration.has(valueKey(value)))
        enumeration.set(valueKey(value), { value, spec });
      continue;
    }
    if (name === "assertion" && spec.test)
      facets.assertions = [...(facets.assertions ?? []), { value: spec.test, spec }];
    if (name === "pattern" || name === "assertion") continue;
    const text = applyWhiteSpace("collapse", spec.value);
    if (name === "whiteSpace") {
      const value = WHITE_SPACES.find((rule) => rule === text);
      if (value) facets[name] = { value, spec };
      else onUnreadable?.(spec);
    } else if (name === "explicitTimezone") {
      const value = TIMEZONE_RULES.find((rule) => rule === text);
      if (value) facets[name] = { value, spec };
      else onUnreadable?.(spec);
    } else if (isBoundFacet(name)) {
      const value = readAtom(base, text);
      if (value) facets[name] = { value, spec };
      else onUnreadable?.(spec, { kind: "fault", rule: "form", type: base, text });
    } else if (/^[+-]?\d+$/.test(text) && Number(text) >= (name === "totalDigits" ? 1 : 0)) {
      facets[name] = { value: Math.min(Math.abs(Number(text)), Number.MAX_VALUE), spec };
    } else onUnreadable?.(spec);
  }
  if (enumeration.size > 0) facets.enumeration = enumeration;
  if (pattern) facets.patterns = [...facets.patterns, pattern];
  return facets;
}

/**
 * The type whose facets a restriction inherits. That is its base, unless it enumerates values which the base refuses.
 * Such a restriction is illegal, and a lenient load takes it as written: it inherits from the nearest ancestor that
 * accepts them all. The search ends at a built-in type, a list or a union.
 */
function nearestAccepting(base: SimpleType, specs: readonly FacetSpec[]): SimpleType {
  const acceptsAll = (type: SimpleType): boolean =>
    specs.every(({ name, value, context }) => name !== "enumeration" || isValid(type, value, context));
  const isTop = ({ derivation, name, builtin }: SimpleType): boolean =>
    derivation !== "restriction" || (name?.namespace === XSD_NAMESPACE && name.local === builtin);
  if (isTop(base)) return base;
  for (let type: SimpleType | undefined = base; type; type = isTop(type) ? undefined : type.base) {
    if (acceptsAll(type)) return type;
  }
  return base;
}

/** The pattern facets among `specs`, as one choice. */
function readPatterns(
  specs: readonly FacetSpec[],
  version: XsdVersion,
  onUnreadable?: OnUnreadable,
): PatternFacet | undefined {
  const items: PatternNode[] = [];
  const readable = specs.filter((spec) => {
    try {
      return spec.name === "pattern" && items.push(parsePattern(spec.value, version));
    } catch (error) {
      if (!(error instanceof PatternError && onUnreadable)) throw error;
      onUnreadable(spec, error);
      return false;
    }
  });
  if (items.length === 0) return undefined;
  return { tree: items.length === 1 ? items[0] : { kind: "choice", items }, specs: readable };
}
