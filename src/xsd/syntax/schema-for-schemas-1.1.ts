// What the schema for schemas of XSD 1.1 (Part 1, Appendix A) changes in the table of schema-for-schemas.ts.
import type { FacetName, XsdVersion } from "../../datatypes/index.js";
import { lazy } from "../../support/memo.js";
import * as is from "./attribute-types.js";
import {
  ANNOTATION,
  type ChildSlot,
  FACETS,
  many,
  one,
  optional,
  SYNTAX_RULES,
  type SyntaxRule,
  type SyntaxRules,
} from "./schema-for-schemas.js";

const FACETS_1_1: readonly FacetName[] = [...FACETS, "explicitTimezone", "assertion"];

export function facetsOf(version: XsdVersion): readonly FacetName[] {
  return version === "1.1" ? FACETS_1_1 : FACETS;
}

export function syntaxRulesOf(version: XsdVersion): SyntaxRules {
  return version === "1.1" ? rulesOf11() : SYNTAX_RULES;
}

const LEAF = [ANNOTATION];
const XPATH = { xpathDefaultNamespace: is.XPATH_NAMESPACE };
const NOT_NAMESPACE = { notNamespace: is.NAMESPACE_LIST };
const OPEN_CONTENT = optional({ openContent: "openContent" });
const ASSERTS = many({ assert: "assertion" });

const rulesOf11 = lazy((): SyntaxRules => {
  const rules: Record<string, SyntaxRule> = { ...SYNTAX_RULES };
  const slotsOf = (name: string): readonly ChildSlot[] => rules[name].slots ?? [];
  const addAttributes = (names: readonly string[], attributes: SyntaxRule["attributes"]): void => {
    for (const name of names)
      rules[name] = { ...rules[name], attributes: { ...rules[name].attributes, ...attributes } };
  };
  /** Inserts a slot before the one that takes the child `before`, or else at the end. */
  const addSlot = (names: readonly string[], slot: ChildSlot, before?: string): void => {
    for (const name of names) {
      const at = before ? slotsOf(name).findIndex((each) => before in each.rules) : Infinity;
      rules[name] = { ...rules[name], slots: slotsOf(name).toSpliced(at, 0, slot) };
    }
  };
  /** Lets more children stand in the slot that takes the child `beside`. */
  const addChildren = (names: readonly string[], children: ChildSlot["rules"], beside: string): void => {
    const widen = (slot: ChildSlot) =>
      beside in slot.rules ? { ...slot, rules: { ...slot.rules, ...children } } : slot;
    for (const name of names) rules[name] = { ...rules[name], slots: slotsOf(name).map(widen) };
  };

  const [, definitions] = slotsOf("schema");
  rules.override = { ...rules.redefine, slots: [definitions] };
  addChildren(["schema"], { override: "override" }, "include");
  addSlot(["schema"], optional({ defaultOpenContent: "defaultOpenContent" }), "element");
  addAttributes(["schema"], { ...XPATH, defaultAttributes: is.QNAME });
  // Any text is an xs:anyURI now.
  addAttributes(["annotationPart"], { source: is.TOKEN });
  addAttributes(["notation"], { system: is.TOKEN });

  addAttributes(["topElement"], { substitutionGroup: is.QNAMES });
  addAttributes(["localElement", "localAttribute"], { targetNamespace: is.TOKEN });
  addAttributes(["topAttribute", "localAttribute", "attributeRef"], { inheritable: is.BOOLEAN });
  addSlot(["topElement", "localElement"], many({ alternative: "alternative" }), "key");
  rules.alternative = {
    attributes: { test: is.TEXT, type: is.QNAME, ...XPATH },
    slots: [ANNOTATION, optional({ simpleType: "localSimpleType", complexType: "localComplexType" })],
  };

  const complexTypes = ["topComplexType", "localComplexType"];
  addAttributes(complexTypes, { defaultAttributesApply: is.BOOLEAN });
  addSlot([...complexTypes, "complexDerivation"], OPEN_CONTENT, "sequence");
  addSlot([...complexTypes, "complexDerivation", "contentExtension", "contentRestriction"], ASSERTS);
  rules.assertion = { attributes: { test: is.TEXT, ...XPATH }, required: ["test"], slots: LEAF };

  rules.openWildcard = { ...rules.anyAttribute, role: "open content's" };
  addAttributes(["any", "openWildcard"], { ...NOT_NAMESPACE, notQName: is.namesOr("##defined", "##definedSibling") });
  addAttributes(["anyAttribute"], { ...NOT_NAMESPACE, notQName: is.namesOr("##defined") });
  rules.openContent = {
    attributes: { mode: is.oneOf("none", "interleave", "suffix") },
    slots: [ANNOTATION, optional({ any: "openWildcard" })],
  };
  rules.defaultOpenContent = {
    attributes: { mode: is.oneOf("interleave", "suffix"), appliesToEmpty: is.BOOLEAN },
    slots: [ANNOTATION, one({ any: "openWildcard" })],
  };
  addChildren(["all", "namedAll"], { any: "any", group: "groupRef" }, "element");

  addAttributes(["key", "keyref"], { ref: is.QNAME });
  for (const name of ["key", "keyref"]) rules[name] = { ...rules[name], withRef: "constraintRef" };
  rules.constraintRef = {
    role: "referring",
    attributes: { ref: is.QNAME },
    slots: LEAF,
    code: "src-identity-constraint.4",
  };
  addAttributes(["xpath"], XPATH);

  addAttributes(["topSimpleType"], { final: is.allOrSome("extension", "restriction", "list", "union") });
  addChildren(["restriction", "contentRestriction"], { explicitTimezone: "facet", assertion: "assertion" }, "pattern");
  return rules;
});
