// The id and the wording of every kind of change. `--ignore` and other programs rely on the ids, so they never change.
// The table gives no verdicts, because the same edit can break documents in one schema and be harmless beside a wildcard.
interface ChangeRule {
  /** Makes the message from a difference's `subject` and `detail`. */
  readonly says: (subject: string, detail: string) => string;
  /** The version bump that the change needs even where it breaks nothing. The default is a patch. */
  readonly leastBump?: "minor";
}

const changed = (what: string) => (subject: string, detail: string) => `${what} of ${subject} changed ${detail}`;
const plain = (subject: string, detail: string): string => `${subject} ${detail}`;

export const RULES = {
  "namespace-changed": { says: (from, detail) => `the namespace ${from} ${detail}`, leastBump: "minor" },
  "global-element-added": { says: (name) => `global element ${name} was added` },
  "global-element-removed": { says: (name) => `global element ${name} was removed` },
  "global-element-renamed": { says: (from, to) => `global element ${from} was renamed to ${to}` },
  "root-changed": { says: plain },
  "element-added": { says: (name) => `element ${name} was added` },
  "required-element-added": { says: (name) => `required element ${name} was added` },
  "element-removed": { says: (name) => `element ${name} was removed` },
  "element-renamed": { says: (from, to) => `element ${from} was renamed to ${to}` },
  "min-occurs-raised": { says: plain },
  "min-occurs-lowered": { says: plain },
  "max-occurs-raised": { says: plain },
  "max-occurs-lowered": { says: plain },
  "order-changed": { says: (_, detail) => `the order of the children changed: ${detail}` },
  "content-changed": { says: (_, detail) => `the content model changed: ${detail}` },
  "content-kind-changed": { says: (_, detail) => `the content changed ${detail}` },
  "substitute-added": { says: (name, head) => `${name} can now stand for ${head}` },
  "substitute-removed": { says: (name, head) => `${name} can no longer stand for ${head}` },
  "wildcard-added": { says: (what) => `a wildcard for ${what} was added` },
  "wildcard-removed": { says: (what) => `the wildcard for ${what} was removed` },
  "wildcard-namespaces-changed": { says: changed("the namespaces") },
  "wildcard-processing-changed": { says: changed("processContents") },
  "nillable-changed": { says: plain },
  "abstract-changed": { says: plain },
  "attribute-added": { says: (name) => `optional attribute ${name} was added` },
  "required-attribute-added": { says: (name) => `required attribute ${name} was added` },
  "attribute-removed": { says: (name) => `attribute ${name} was removed` },
  "attribute-renamed": { says: (from, to) => `attribute ${from} was renamed to ${to}` },
  "attribute-made-required": { says: (name) => `attribute ${name} is now required` },
  "attribute-made-optional": { says: (name) => `attribute ${name} is now optional` },
  "global-attribute-added": { says: (name) => `global attribute ${name} was added` },
  "global-attribute-removed": { says: (name) => `global attribute ${name} was removed` },
  "type-changed": { says: changed("the type") },
  "enumeration-value-added": { says: (type, values) => `${type} now allows ${values}` },
  "enumeration-value-removed": { says: (type, values) => `${type} no longer allows ${values}` },
  "facet-added": { says: (type, facet) => `${type} now has ${facet}` },
  "facet-removed": { says: (type, facet) => `${type} no longer has ${facet}` },
  "facet-changed": { says: (type, detail) => `${type} has ${detail}` },
  "pattern-changed": { says: changed("the pattern") },
  "fixed-value-changed": { says: plain },
  "default-value-changed": { says: plain, leastBump: "minor" },
  "type-added": { says: (name) => `type ${name} was added` },
  "type-removed": { says: (name) => `type ${name} was removed` },
  "type-renamed": { says: (name, detail) => `${name} ${detail}; a document that names it in xsi:type must change too` },
  "block-changed": { says: plain },
  "derivation-changed": { says: plain },
  "identity-constraint-added": { says: (name, detail) => `${name} was added, ${detail}` },
  "identity-constraint-removed": { says: (name, detail) => `${name} was removed, ${detail}` },
  "identity-constraint-changed": { says: plain },
  "assertion-added": { says: (type, test) => `the assertion ${test} was added${type && ` to ${type}`}` },
  "assertion-removed": { says: (type, test) => `the assertion ${test} was removed${type && ` from ${type}`}` },
  "assertion-changed": { says: (type, detail) => `an assertion${type && ` of ${type}`} changed ${detail}` },
  "assertion-operand-changed": {
    says: (test, name) => `the assertion ${test} reads ${name}, which has another type or default`,
  },
  "alternative-added": { says: (name, detail) => `${name} now has the type alternative ${detail}` },
  "alternative-removed": { says: (name, detail) => `${name} no longer has the type alternative ${detail}` },
  "alternative-changed": { says: changed("a type alternative") },
  "inheritance-changed": { says: (name, detail) => `attribute ${name} ${detail}` },
  "open-content-added": { says: (what) => `open content was added, for ${what}` },
  "open-content-removed": { says: (what) => `the open content for ${what} was removed` },
  "open-content-changed": { says: (from, to) => `the open content changed from ${from} to ${to}` },
  "xsd-version-changed": { says: (from, to) => `the schema is now read by the rules of XSD ${to}, not ${from}` },
  "grammar-not-compared": { says: (name) => `${name} may have changed in a way that XSD cannot express` },
  "documentation-changed": { says: (subject) => `the documentation of ${subject} changed` },
  "model-changed": { says: (message) => `in the generated model, ${message}` },
} as const satisfies Readonly<Record<string, ChangeRule>>;

export type ChangeId = keyof typeof RULES;

export function ruleFor(id: ChangeId): ChangeRule {
  return RULES[id];
}
