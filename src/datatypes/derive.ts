import { XSD_NAMESPACE } from "../support/qname.js";
import { type Facet, type Facets, isBoundName } from "./facets.js";
import { readAtom } from "./lexical.js";
import { PatternError, type PatternNode, parsePattern } from "./pattern/parse.js";
import { type Fault, readValue } from "./read-value.js";
import type { FacetSpec, SimpleType, SimpleTypeHeader } from "./simple-type.js";
import { type Value, valueKey } from "./value.js";
import { applyWhiteSpace, WHITE_SPACES, type WhiteSpace } from "./white-space.js";

/** Takes a facet whose value cannot be read. The facet is then left out. */
export type OnUnreadable = (spec: FacetSpec, cause?: Fault | PatternError) => void;

export function initialFacets(value: WhiteSpace, fixed: boolean): Facets {
  return { whiteSpace: { value, spec: { name: "whiteSpace", value, fixed } }, patterns: [] };
}

/** Every type is made here, so that all have one shape in the engine. */
export function defineType(
  header: SimpleTypeHeader,
  body: Omit<SimpleType, keyof SimpleTypeHeader | "kind">,
): SimpleType {
  const { name, final, documentation, source } = header;
  const { variety, derivation, base, builtin, primitive, itemType, memberTypes, declaredFacets, facets } = body;
  return {
    kind: "simple",
    name,
    final,
    documentation,
    source,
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

const UNDERIVED = {
  builtin: "anySimpleType",
  primitive: undefined,
  itemType: undefined,
  memberTypes: [],
  declaredFacets: [],
} as const;

export const ANY_SIMPLE_TYPE: SimpleType = /* @__PURE__ */ defineType(
  { name: { namespace: XSD_NAMESPACE, local: "anySimpleType" } },
  {
    ...UNDERIVED,
    variety: "any",
    derivation: "restriction",
    base: undefined,
    facets: initialFacets("preserve", false),
  },
);

// These three build a type that is known to be legal, with none of the checks of Part 2.

export function deriveList(itemType: SimpleType, header: SimpleTypeHeader = {}): SimpleType {
  const facets = initialFacets("collapse", true);
  return defineType(header, {
    ...UNDERIVED,
    variety: "list",
    derivation: "list",
    base: ANY_SIMPLE_TYPE,
    itemType,
    facets,
  });
}

export function deriveUnion(memberTypes: readonly SimpleType[], header: SimpleTypeHeader = {}): SimpleType {
  const base = ANY_SIMPLE_TYPE;
  return defineType(header, {
    ...UNDERIVED,
    variety: "union",
    derivation: "union",
    base,
    memberTypes,
    facets: base.facets,
  });
}

export function deriveRestriction(
  base: SimpleType,
  declaredFacets: readonly FacetSpec[],
  header: SimpleTypeHeader = {},
  onUnreadable?: OnUnreadable,
): SimpleType {
  const patterns: Facet<PatternNode>[] = [];
  for (const spec of declaredFacets) {
    try {
      if (spec.name === "pattern") patterns.push({ value: parsePattern(spec.value), spec });
    } catch (error) {
      if (!(error instanceof PatternError && onUnreadable)) throw error;
      onUnreadable(spec, error);
    }
  }
  return deriveParsedRestriction(base, declaredFacets, patterns, header, onUnreadable);
}

/** For a caller that has the patterns as trees, and so need not carry their parser. */
export function deriveParsedRestriction(
  base: SimpleType,
  declaredFacets: readonly FacetSpec[],
  patterns: readonly Facet<PatternNode>[] = [],
  header: SimpleTypeHeader = {},
  onUnreadable?: OnUnreadable,
): SimpleType {
  const facets = declaredFacets.length === 0 ? base.facets : narrow(base, declaredFacets, patterns, onUnreadable);
  return defineType(header, { ...base, derivation: "restriction", base, declaredFacets, facets });
}

function narrow(
  base: SimpleType,
  specs: readonly FacetSpec[],
  patterns: readonly Facet<PatternNode>[],
  onUnreadable?: OnUnreadable,
): Facets {
  const facets: { -readonly [Name in keyof Facets]: Facets[Name] } = { ...base.facets };
  const enumeration = new Map<string, Facet<Value>>();
  for (const spec of specs) {
    const { name } = spec;
    if (name === "enumeration") {
      const value = readValue(base, spec.value, spec.context);
      if (value.kind === "fault") onUnreadable?.(spec, value);
      else if (!enumeration.has(valueKey(value))) enumeration.set(valueKey(value), { value, spec });
      continue;
    }
    if (name === "pattern") continue;
    const text = applyWhiteSpace("collapse", spec.value);
    if (name === "whiteSpace") {
      const value = WHITE_SPACES.find((rule) => rule === text);
      if (value) facets[name] = { value, spec };
      else onUnreadable?.(spec);
    } else if (isBoundName(name)) {
      const value = readAtom(base, text);
      if (value) facets[name] = { value, spec };
      else onUnreadable?.(spec, { kind: "fault", rule: "form", type: base, text });
    } else if (/^[+-]?\d+$/.test(text) && Number(text) >= (name === "totalDigits" ? 1 : 0)) {
      facets[name] = { value: Math.min(Math.abs(Number(text)), Number.MAX_VALUE), spec };
    } else onUnreadable?.(spec);
  }
  if (enumeration.size > 0) facets.enumeration = enumeration;
  if (patterns.length > 0) {
    const items = patterns.map(({ value }) => value);
    const tree: PatternNode = items.length === 1 ? items[0] : { kind: "choice", items };
    facets.patterns = [...facets.patterns, { tree, specs: patterns.map(({ spec }) => spec) }];
  }
  return facets;
}
