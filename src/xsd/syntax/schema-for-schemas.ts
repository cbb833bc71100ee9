// The schema for schemas (Part 1, Appendix A) as a table: the attributes and children that each element of a schema
// document may have. An element has one rule for each context. `xs:element`, for example, has `topElement`,
// `localElement` and `elementRef`. read-syntax.ts checks a document against the table.
// This is the table of XSD 1.0, from which schema-for-schemas-1.1.ts makes that of 1.1.
import type { FacetName } from "../../datatypes/index.js";
import * as is from "./attribute-types.js";

export const FACETS: readonly FacetName[] = [
  "enumeration",
  "pattern",
  "length",
  "minLength",
  "maxLength",
  "minInclusive",
  "maxInclusive",
  "minExclusive",
  "maxExclusive",
  "totalDigits",
  "fractionDigits",
  "whiteSpace",
];

export type SyntaxRules = Readonly<Record<string, SyntaxRule>>;

export interface SyntaxRule {
  /** The attributes apart from `id`, which is allowed everywhere but on the children of an annotation. */
  readonly attributes: Readonly<Record<string, is.ValueSyntax>>;
  /** The attributes that must be present. */
  readonly required?: readonly string[];
  /** The children, in order. Absent where any content is allowed. */
  readonly slots?: readonly ChildSlot[];
  /** How a message names this context, as in "a top-level <xs:element> cannot have the attribute ref". */
  readonly role?: string;
  /** The name of the rule that applies instead if the element has the attribute `ref`. */
  readonly withRef?: string;
  /** The error code for an attribute or child that is not allowed, where the spec has a constraint for this context. */
  readonly code?: string;
}

/** One position in the sequence of children, which any of several elements may fill. */
export interface ChildSlot {
  /** For the local name of each element that may stand here, the name of its rule. */
  readonly rules: Readonly<Record<string, string>>;
  readonly required?: boolean;
  readonly repeats?: boolean;
  /** Whether a child in this slot must be the last child. */
  readonly closes?: boolean;
}

type RuleNames = ChildSlot["rules"];
export const optional = (rules: RuleNames): ChildSlot => ({ rules });
export const one = (rules: RuleNames): ChildSlot => ({ rules, required: true });
export const many = (rules: RuleNames): ChildSlot => ({ rules, repeats: true });

const annotation = "annotation";
export const ANNOTATION = optional({ annotation });
const SIMPLE_TYPE = optional({ simpleType: "localSimpleType" });
const PARTICLE = optional({ sequence: "group", choice: "group", all: "all", group: "groupRef" });
const ATTRIBUTES = [
  many({ attribute: "localAttribute", attributeGroup: "attributeGroupRef" }),
  optional({ anyAttribute: "anyAttribute" }),
];
const FACET = many({
  ...Object.fromEntries(FACETS.map((facet) => [facet, "facet"])),
  enumeration: "unfixedFacet",
  pattern: "unfixedFacet",
});
const REDEFINABLE = {
  simpleType: "topSimpleType",
  complexType: "topComplexType",
  group: "topGroup",
  attributeGroup: "topAttributeGroup",
};

const ELEMENT = [
  ANNOTATION,
  optional({ simpleType: "localSimpleType", complexType: "localComplexType" }),
  many({ unique: "key", key: "key", keyref: "keyref" }),
];
const COMPLEX_TYPE = [
  ANNOTATION,
  { rules: { simpleContent: "simpleContent", complexContent: "complexContent" }, closes: true },
  PARTICLE,
  ...ATTRIBUTES,
];
const SIMPLE_DERIVATION = [ANNOTATION, one({ restriction: "restriction", list: "list", union: "union" })];
const GROUP = [
  ANNOTATION,
  many({ element: "localElement", sequence: "group", choice: "group", group: "groupRef", any: "any" }),
];
const ALL = [ANNOTATION, many({ element: "localElement" })];
const KEY = [ANNOTATION, one({ selector: "xpath" }), { rules: { field: "xpath" }, required: true, repeats: true }];
const LEAF = [ANNOTATION];

const OCCURS = { minOccurs: is.COUNT, maxOccurs: is.COUNT_OR_UNBOUNDED };
const VALUE = { default: is.TEXT, fixed: is.TEXT };
const DECLARATION = { name: is.NAME, type: is.QNAME, ...VALUE };
const USE = is.oneOf("optional", "required", "prohibited");
const DERIVATIONS = is.allOrSome("extension", "restriction");
const BLOCK = is.allOrSome("extension", "restriction", "substitution");
const WILDCARD = { namespace: is.NAMESPACES, processContents: is.oneOf("strict", "lax", "skip") };
const BASED = { attributes: { base: is.QNAME }, required: ["base"] };
const NAMED = ["name"];

export const SYNTAX_RULES: SyntaxRules = {
  schema: {
    attributes: {
      targetNamespace: is.NAMESPACE,
      version: is.TOKEN,
      elementFormDefault: is.FORM,
      attributeFormDefault: is.FORM,
      blockDefault: BLOCK,
      finalDefault: is.allOrSome("extension", "restriction", "list", "union"),
    },
    slots: [
      many({ include: "include", import: "import", redefine: "redefine", annotation }),
      many({ element: "topElement", attribute: "topAttribute", ...REDEFINABLE, notation: "notation", annotation }),
    ],
  },
  include: { attributes: { schemaLocation: is.TOKEN }, required: ["schemaLocation"], slots: LEAF },
  import: { attributes: { schemaLocation: is.TOKEN, namespace: is.NAMESPACE }, slots: LEAF },
  redefine: {
    attributes: { schemaLocation: is.TOKEN },
    required: ["schemaLocation"],
    slots: [many({ ...REDEFINABLE, annotation })],
  },
  annotation: { attributes: {}, slots: [many({ documentation: "annotationPart", appinfo: "annotationPart" })] },
  annotationPart: { attributes: { source: is.URI } },
  notation: { attributes: { name: is.NAME, public: is.TOKEN, system: is.URI }, required: NAMED, slots: LEAF },

  topElement: {
    role: "top-level",
    attributes: {
      ...DECLARATION,
      substitutionGroup: is.QNAME,
      nillable: is.BOOLEAN,
      abstract: is.BOOLEAN,
      block: BLOCK,
      final: DERIVATIONS,
    },
    required: NAMED,
    slots: ELEMENT,
  },
  localElement: {
    role: "local",
    attributes: { ...DECLARATION, ...OCCURS, ref: is.QNAME, nillable: is.BOOLEAN, block: BLOCK, form: is.FORM },
    required: NAMED,
    slots: ELEMENT,
    withRef: "elementRef",
  },
  elementRef: { role: "referring", attributes: { ref: is.QNAME, ...OCCURS }, slots: LEAF, code: "src-element.2" },

  topAttribute: { role: "top-level", attributes: DECLARATION, required: NAMED, slots: [ANNOTATION, SIMPLE_TYPE] },
  localAttribute: {
    role: "local",
    attributes: { ...DECLARATION, ref: is.QNAME, use: USE, form: is.FORM },
    required: NAMED,
    slots: [ANNOTATION, SIMPLE_TYPE],
    withRef: "attributeRef",
  },
  attributeRef: {
    role: "referring",
    attributes: { ref: is.QNAME, use: USE, ...VALUE },
    slots: LEAF,
    code: "src-attribute.3",
  },
  topAttributeGroup: {
    role: "top-level",
    attributes: { name: is.NAME },
    required: NAMED,
    slots: [ANNOTATION, ...ATTRIBUTES],
  },
  attributeGroupRef: { role: "referring", attributes: { ref: is.QNAME }, required: ["ref"], slots: LEAF },
  anyAttribute: { attributes: WILDCARD, slots: LEAF },

  topComplexType: {
    role: "top-level",
    attributes: { name: is.NAME, mixed: is.BOOLEAN, abstract: is.BOOLEAN, block: DERIVATIONS, final: DERIVATIONS },
    required: NAMED,
    slots: COMPLEX_TYPE,
  },
  localComplexType: { role: "local", attributes: { mixed: is.BOOLEAN }, slots: COMPLEX_TYPE },
  complexContent: {
    attributes: { mixed: is.BOOLEAN },
    slots: [ANNOTATION, one({ extension: "complexDerivation", restriction: "complexDerivation" })],
  },
  complexDerivation: { ...BASED, slots: [ANNOTATION, PARTICLE, ...ATTRIBUTES] },
  simpleContent: {
    attributes: {},
    slots: [ANNOTATION, one({ extension: "contentExtension", restriction: "contentRestriction" })],
  },
  contentExtension: { ...BASED, slots: [ANNOTATION, ...ATTRIBUTES] },
  contentRestriction: { ...BASED, slots: [ANNOTATION, SIMPLE_TYPE, FACET, ...ATTRIBUTES] },

  topGroup: {
    role: "top-level",
    attributes: { name: is.NAME },
    required: NAMED,
    slots: [ANNOTATION, one({ sequence: "namedGroup", choice: "namedGroup", all: "namedAll" })],
  },
  namedGroup: { role: "named group's", attributes: {}, slots: GROUP },
  namedAll: { role: "named group's", attributes: {}, slots: ALL },
  groupRef: { role: "referring", attributes: { ref: is.QNAME, ...OCCURS }, required: ["ref"], slots: LEAF },
  group: { attributes: OCCURS, slots: GROUP },
  all: { attributes: OCCURS, slots: ALL },
  any: { attributes: { ...WILDCARD, ...OCCURS }, slots: LEAF },

  key: { attributes: { name: is.NAME }, required: NAMED, slots: KEY },
  keyref: { attributes: { name: is.NAME, refer: is.QNAME }, required: ["name", "refer"], slots: KEY },
  xpath: { attributes: { xpath: is.TOKEN }, required: ["xpath"], slots: LEAF },

  topSimpleType: {
    role: "top-level",
    attributes: { name: is.NAME, final: is.allOrSome("restriction", "list", "union") },
    required: NAMED,
    slots: SIMPLE_DERIVATION,
  },
  localSimpleType: { role: "local", attributes: {}, slots: SIMPLE_DERIVATION },
  restriction: { attributes: { base: is.QNAME }, slots: [ANNOTATION, SIMPLE_TYPE, FACET] },
  list: { attributes: { itemType: is.QNAME }, slots: [ANNOTATION, SIMPLE_TYPE] },
  union: { attributes: { memberTypes: is.QNAMES }, slots: [ANNOTATION, many(SIMPLE_TYPE.rules)] },
  facet: { attributes: { value: is.TEXT, fixed: is.BOOLEAN }, required: ["value"], slots: LEAF },
  unfixedFacet: { attributes: { value: is.TEXT }, required: ["value"], slots: LEAF },
};

/** Looks up a name from a user's document. A name such as `constructor` must not find what every object inherits. */
export function entryOf<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
